import { callSource, scriptSource } from '../../testing/page-script';
import { refuseCertificates, seekToKeyFrames } from './habits';
import { ofYear, withHabits } from './model-year';
import { avplayScript, type AvplayWindow } from './avplay';
import { fakeTelevision, type Profile, type ProfiledWindow } from './profile';

export interface TizenOptions {
  /** As on a set, `webapis` is missing unless the page has the script tag that a package adds. */
  readonly packaged?: boolean;
  /** From 2017. Gives that year's user agent, APIs and faults. */
  readonly year?: number;
}

const RELEASES: Readonly<Record<number, readonly [tizen: string, chromium: number]>> = {
  2017: ['3.0', 47],
  2018: ['4.0', 56],
  2019: ['5.0', 63],
  2020: ['5.5', 69],
  2021: ['6.0', 76],
  2022: ['6.5', 85],
  2023: ['7.0', 94],
  2024: ['8.0', 108],
  2025: ['9.0', 120],
  2026: ['10.0', 130],
};

/** The keys that reach an app only once it has registered them. */
const OPTIONAL_KEYS: Readonly<Record<string, number>> = {
  ...Object.fromEntries([...'0123456789'].map((digit) => [digit, 48 + Number(digit)])),
  MediaPlayPause: 10252,
  MediaPlay: 415,
  MediaPause: 19,
  MediaStop: 413,
  MediaRewind: 412,
  MediaFastForward: 417,
  MediaTrackPrevious: 10232,
  MediaTrackNext: 10233,
  ColorF0Red: 403,
  ColorF1Green: 404,
  ColorF2Yellow: 405,
  ColorF3Blue: 406,
  ChannelUp: 427,
  ChannelDown: 428,
  Info: 457,
  Caption: 10221,
  Exit: 10182,
  VolumeUp: 447,
  VolumeDown: 448,
  VolumeMute: 449,
};

/** A Samsung set. With no year, it says that it is of 2021, and has none of a set's faults. */
export function tizen({ packaged = false, year }: TizenOptions = {}): Profile {
  const [version, chromium] = ofYear('Tizen', RELEASES, year ?? 2021);
  const isEarly = Number(version) < 5.5;
  const engine = isEarly ? 'Version' : `${chromium}.0.3809.146`;
  const userAgent = `Mozilla/5.0 (SMART-TV; LINUX; Tizen ${version}) AppleWebKit/537.36 (KHTML, like Gecko) ${engine}/${version} TV Safari/537.36`;
  const profile: Profile = {
    platform: 'tizen',
    scripts: (launchId) => [
      callSource(fakeTelevision, userAgent),
      callSource(fakeTizen, OPTIONAL_KEYS, launchId),
      callSource(fakeWebapis, packaged),
      avplayScript(),
    ],
  };
  const habits = [seekToKeyFrames, ...(isEarly ? [refuseCertificates] : [])];
  return year ? withHabits(chromium, profile, habits.map(scriptSource)) : profile;
}

/** Runs in the page. */
function fakeTizen(keys: Readonly<Record<string, number>>, launchId: string | undefined): void {
  const system = (window as unknown as ProfiledWindow).smpLabSystem;
  const record = system.record();
  let linkedId = launchId;

  function unregisterKey(name: string): void {
    if (!keys[name]) throw Object.assign(new Error(name), { name: 'InvalidValuesError' });
    record.registeredKeys = record.registeredKeys.filter((other) => other !== name);
  }
  function registerKey(name: string): void {
    unregisterKey(name);
    record.registeredKeys.push(name);
  }
  function withholdUnregistered(event: KeyboardEvent): void {
    const name = Object.keys(keys).find((candidate) => keys[candidate] === event.keyCode);
    if (name && record.registeredKeys.indexOf(name) < 0) event.stopImmediatePropagation();
  }
  window.addEventListener('keydown', withholdUnregistered, true);
  window.addEventListener('keyup', withholdUnregistered, true);

  const payload = (id: string): object => ({
    key: 'PAYLOAD',
    value: [JSON.stringify({ values: JSON.stringify({ id }) })],
  });
  const application = {
    exit: () => (record.exited = true),
    getRequestedAppControl: () => ({ appControl: { data: linkedId ? [payload(linkedId)] : [] } }),
  };
  Object.assign(window, {
    tizen: {
      application: { getCurrentApplication: () => application },
      tvinputdevice: {
        getSupportedKeys: () => Object.keys(keys).map((name) => ({ name, code: keys[name] })),
        registerKey,
        registerKeyBatch: (names: string[]) => names.forEach(registerKey),
        unregisterKey,
      },
    },
  });
  system.deepLink = (id) => {
    linkedId = id;
    window.dispatchEvent(new Event('appcontrol'));
  };
}

/** Runs in the page. */
function fakeWebapis(needsScript: boolean): void {
  type Listener = (value: number) => void;
  const system = (window as unknown as ProfiledWindow).smpLabSystem;
  const networkListeners = new Map<number, Listener>();
  const captionListeners = new Map<number, Listener>();
  let lastId = 0;
  let online = true;
  let captions = 0;

  const add = (listeners: Map<number, Listener>, listener: Listener): number => {
    listeners.set(++lastId, listener);
    return lastId;
  };
  const webapis = {
    get avplay() {
      return (window as unknown as AvplayWindow).smpLabAvplay();
    },
    appcommon: { setScreenSaver: (state: number) => (system.record().screenSaver = state === 1) },
    productinfo: { getRealModel: () => 'UE43AU7100', isUdPanelSupported: () => true },
    network: {
      isConnectedToGateway: () => online,
      addNetworkStateChangeListener: (listener: Listener) => add(networkListeners, listener),
      removeNetworkStateChangeListener: (id: number) => networkListeners.delete(id),
    },
    tvinfo: {
      getMenuValue: (key: number) => (key === 0 ? captions : 0),
      addCaptionChangeListener: (key: number, listener: Listener) =>
        key === 0 ? add(captionListeners, listener) : ++lastId,
      removeCaptionChangeListener: (id: number) => captionListeners.delete(id),
    },
  };
  const isLoaded = (): boolean =>
    !needsScript || document.querySelector('script[src="$WEBAPIS/webapis/webapis.js"]') !== null;
  Object.defineProperty(window, 'webapis', {
    get: () => (isLoaded() ? webapis : undefined),
    configurable: true,
  });

  // Scripts are frozen while the app is hidden, so it hears of no change until it looks.
  const tell = (listeners: Map<number, Listener>, value: number): void => {
    if (!document.hidden) listeners.forEach((listener) => listener(value));
  };
  system.setOnline = (value) => {
    online = value;
    tell(networkListeners, online ? 4 : 5);
  };
  system.setCaptions = (enabled) => {
    captions = Number(enabled);
    tell(captionListeners, captions);
  };
}
