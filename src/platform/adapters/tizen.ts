import type { Webapis } from 'tizen-tv-webapis';
import type { Cancel } from '../../core/model/units';
import type { KeyMap } from '../../core/ports/keys';
import type { Detector, Switch } from '../adapter';
import { attempt, cancelAll } from '../attempt';
import { tizenKeys } from '../key-maps';
import { listen } from '../listen';
import { captionStyle } from './tizen-caption-style';

/** Exists only once the page has loaded `$WEBAPIS/webapis/webapis.js`. */
declare const webapis: Webapis;

declare const tizen: {
  readonly tvinputdevice: {
    getSupportedKeys(): readonly { readonly name: string; readonly code: number }[];
    registerKey(name: string): void;
    registerKeyBatch?(names: string[], onSuccess: () => void, onError: () => void): void;
    unregisterKey(name: string): void;
  };
  readonly application: {
    getCurrentApplication(): {
      exit(): void;
      getRequestedAppControl(): {
        readonly appControl: { readonly data: readonly { key: string; value: string[] }[] };
      } | null;
    };
  };
};

const SCREEN_SAVER_OFF = 0;
const SCREEN_SAVER_ON = 1;
const CAPTION_ONOFF_KEY = 0;

export const detectTizen: Detector = (userAgent) => {
  const version = /Tizen[ /](\d+\.\d+)/.exec(userAgent)?.[1];
  if (!version) return undefined;
  // Faults follow the model more closely than the year.
  const model = attempt(() => webapis.productinfo.getRealModel());
  return {
    device: { platform: 'tizen', version, model, smoothSpeedChanges: false },
    keys: tizenKeys,
    confirmsExit: true,
    claimKeys,
    network,
    captions,
    captionStyle,
    launchId,
    watchLinks: (report) => listen(window, 'appcontrol', () => report(attempt(launchId))),
    keepAwake: (awake) =>
      webapis.appcommon.setScreenSaver(awake ? SCREEN_SAVER_OFF : SCREEN_SAVER_ON),
    exit: () => tizen.application.getCurrentApplication().exit(),
  };
};

/** Only arrows, OK and Back arrive unasked, and naming a key that the set lacks is an error. */
function claimKeys(keys: KeyMap): Cancel {
  const input = tizen.tvinputdevice;
  const names = input
    .getSupportedKeys()
    .filter(({ code }) => keys[code])
    .map(({ name }) => name);
  const oneByOne = (): void => names.forEach((name) => attempt(() => input.registerKey(name)));
  // Each call blocks the page, so one for all is a faster start.
  if (input.registerKeyBatch) input.registerKeyBatch(names, () => undefined, oneByOne);
  else oneByOne();
  return cancelAll(names.map((name) => () => input.unregisterKey(name)));
}

const network: Switch = {
  read() {
    try {
      return webapis.network.isConnectedToGateway();
    } catch (thrown) {
      // With no cable and no Wi-Fi, the call throws in place of answering.
      return (thrown as Error).name === 'InvalidStateError' ? false : undefined;
    }
  },
  watch(report) {
    const id = webapis.network.addNetworkStateChangeListener(() => report());
    return () => webapis.network.removeNetworkStateChangeListener(id);
  },
};

const captions: Switch = {
  read: () => Number(webapis.tvinfo.getMenuValue(CAPTION_ONOFF_KEY)) === 1,
  watch(report) {
    const id = webapis.tvinfo.addCaptionChangeListener(CAPTION_ONOFF_KEY, () => report());
    return () => webapis.tvinfo.removeCaptionChangeListener(id);
  },
};

/** A Smart Hub tile's `action_data` is `{"id":"…"}` or the bare id, and may come URI-encoded. */
function launchId(): unknown {
  const request = tizen.application.getCurrentApplication().getRequestedAppControl();
  const payload = request?.appControl.data.find(({ key }) => key === 'PAYLOAD')?.value[0];
  if (!payload) return undefined;
  const { values } = JSON.parse(payload) as { values: string };
  const json = /^%7B/i.test(values) ? decodeURIComponent(values) : values;
  return /^\s*\{/.test(json) ? (JSON.parse(json) as { id?: unknown }).id : values;
}
