import type { Detector, Switch } from '../adapter';
import { attempt } from '../attempt';
import { webosKeys } from '../key-maps';
import { listen } from '../listen';

declare const PalmSystem: {
  /** JSON, as is `launchParams`. */
  readonly deviceInfo: string;
  readonly launchParams: string;
  activate(): void;
  platformBack(): void;
};

declare class PalmServiceBridge {
  onservicecallback: (json: string) => void;
  call(uri: string, json: string): void;
  cancel(): void;
}

/** `contentTarget` is the name under which LG's own search and launcher pass an id. */
interface LaunchParameters {
  readonly id?: unknown;
  readonly contentTarget?: unknown;
}

interface LunaReply {
  readonly isInternetConnectionAvailable?: boolean;
  readonly settings?: { readonly captionEnable?: string };
}

/** The user agent names only Chromium, which LG changes with each release. */
const VERSION_BY_CHROMIUM: Readonly<Record<string, string>> = {
  38: '3',
  53: '4',
  68: '5',
  79: '6',
  87: '22',
  94: '23',
  108: '24',
  120: '25',
  132: '26',
};

const idIn = (parameters: LaunchParameters | null): unknown =>
  parameters?.id ?? parameters?.contentTarget;

// There is no `keepAwake`: webOS holds off its screensaver for as long as video fills the screen.
export const detectWebos: Detector = (userAgent) => {
  if (!/Web0S/.test(userAgent)) return undefined;
  return {
    device: {
      platform: 'webos',
      version: VERSION_BY_CHROMIUM[/Chrome\/(\d+)/.exec(userAgent)?.[1] ?? ''],
      model: attempt(() => (JSON.parse(PalmSystem.deviceInfo) as { modelName?: string }).modelName),
      smoothSpeedChanges: false,
    },
    keys: webosKeys,
    network: lunaSwitch(
      'com.palm.connectionmanager/getStatus',
      {},
      (reply) => reply.isInternetConnectionAvailable,
    ),
    captions: lunaSwitch(
      'com.webos.settingsservice/getSystemSettings',
      { category: 'caption', keys: ['captionEnable'] },
      ({ settings }) => settings && settings.captionEnable === 'on',
    ),
    launchId: () => idIn(JSON.parse(PalmSystem.launchParams) as LaunchParameters),
    watchLinks: (report) =>
      listen<CustomEvent<LaunchParameters | null>>(document, 'webOSRelaunch', ({ detail }) => {
        report(idIn(detail));
        // An app that declares `handlesRelaunch` stays in the background until it asks.
        attempt(() => PalmSystem.activate());
      }),
    watchPointer: (report) =>
      listen<CustomEvent<{ visibility: boolean }>>(document, 'cursorStateChange', ({ detail }) =>
        report(detail.visibility),
      ),
    exit: () => PalmSystem.platformBack(),
  };
};

/** A Luna service answers later, so the value is known only while it is being watched. */
function lunaSwitch(
  method: string,
  parameters: object,
  valueIn: (reply: LunaReply) => boolean | undefined,
): Switch {
  let value: boolean | undefined;
  return {
    read: () => value,
    watch(report) {
      // Replies stop if the bridge is collected. The function returned below keeps it alive.
      const bridge = new PalmServiceBridge();
      bridge.onservicecallback = (json) => {
        value = attempt(() => valueIn(JSON.parse(json) as LunaReply)) ?? value;
        report();
      };
      bridge.call(`luna://${method}`, JSON.stringify({ ...parameters, subscribe: true }));
      return () => {
        value = undefined;
        bridge.cancel();
      };
    },
  };
}
