import type { Detector } from '../adapter';
import { hbbtvKeys } from '../key-maps';
import { addressLinks } from './browser';

interface Application {
  readonly privateData: {
    readonly keyset: { readonly value: number; setValue(mask: number): void };
  };
  show(): void;
  destroyApplication(): void;
}

declare const oipfObjectFactory: {
  createApplicationManagerObject(): { getOwnerApplication(owner: Document): Application };
};

/** The four colours, NAVIGATION, VCR, INFO and NUMERIC. */
const WANTED_KEYS = 0xf | 0x10 | 0x20 | 0x80 | 0x100;

const application = (): Application =>
  oipfObjectFactory.createApplicationManagerObject().getOwnerApplication(document);

export const detectHbbtv: Detector = (userAgent) => {
  // HbbTV/<version> (<capabilities>; <vendor>; <model>; ...
  const match = /HbbTV\/([\d.]+)(?: \([^;]*;[^;]*; *([^;]+))?/.exec(userAgent);
  if (!match) return undefined;
  return {
    ...addressLinks,
    device: { platform: 'hbbtv', version: match[1], model: match[2], smoothSpeedChanges: false },
    keys: hbbtvKeys,
    claimKeys() {
      const owner = application();
      const { keyset } = owner.privateData;
      const before = keyset.value;
      // An app starts hidden behind the broadcast.
      owner.show();
      keyset.setValue(WANTED_KEYS);
      return () => keyset.setValue(before);
    },
    exit: () => application().destroyApplication(),
  };
};
