import { callSource } from '../../testing/page-script';
import { ofYear, withHabits } from './model-year';
import { fakeTelevision, type Profile, type ProfiledWindow } from './profile';

export interface WebosOptions {
  /** From 2018. Gives that year's user agent, APIs and faults. */
  readonly year?: number;
}

const CHROMIUM_BY_YEAR = {
  2018: 53,
  2019: 53,
  2020: 68,
  2021: 79,
  2022: 87,
  2023: 94,
  2024: 108,
  2025: 120,
  2026: 132,
};

/** An LG set. With no year, it says that it is of 2021, and has none of a set's faults. */
export function webos({ year }: WebosOptions = {}): Profile {
  const chromium = ofYear('webOS', CHROMIUM_BY_YEAR, year ?? 2021);
  const userAgent = `Mozilla/5.0 (Web0S; Linux/SmartTV) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${chromium}.0.3945.79 Safari/537.36 WebAppManager`;
  const profile: Profile = {
    platform: 'webos',
    scripts: (launchId) => [
      callSource(fakeTelevision, userAgent),
      callSource(fakePalmSystem, launchId),
      callSource(fakeLuna),
    ],
  };
  return year ? withHabits(chromium, profile) : profile;
}

/** Runs in the page. */
function fakePalmSystem(launchId: string | undefined): void {
  const system = (window as unknown as ProfiledWindow).smpLabSystem;
  const PalmSystem = {
    deviceInfo: JSON.stringify({ modelName: 'OLED55C14LB', screenWidth: 1920, screenHeight: 1080 }),
    launchParams: JSON.stringify({ id: launchId }),
    activate: () => undefined,
    platformBack: () => (system.record().exited = true),
  };
  Object.assign(window, { PalmSystem });

  system.deepLink = (id) => {
    PalmSystem.launchParams = JSON.stringify({ id });
    document.dispatchEvent(new CustomEvent('webOSRelaunch', { detail: { id } }));
  };
  system.setPointer = (visibility) => {
    document.dispatchEvent(new CustomEvent('cursorStateChange', { detail: { visibility } }));
  };
}

/** Runs in the page. */
function fakeLuna(): void {
  interface Parameters {
    readonly subscribe?: boolean;
    readonly category?: string;
    readonly keys?: string[];
  }
  const system = (window as unknown as ProfiledWindow).smpLabSystem;
  const subscriptions = new Map<object, () => void>();
  let online = true;
  let captions = false;

  const services: Partial<Record<string, (parameters: Parameters) => object | false>> = {
    'luna://com.palm.connectionmanager/getStatus': () => ({
      isInternetConnectionAvailable: online,
    }),
    'luna://com.webos.settingsservice/getSystemSettings': ({ category, keys }) =>
      category === 'caption' &&
      String(keys) === 'captionEnable' && { settings: { captionEnable: captions ? 'on' : 'off' } },
  };

  class PalmServiceBridge {
    onservicecallback?: (json: string) => void;
    private cancelled = false;

    call(uri: string, json: string): void {
      const parameters = JSON.parse(json) as Parameters;
      const reply = (): void => {
        const answer = services[uri]?.(parameters) || { errorCode: -1, returnValue: false };
        if (this.cancelled) return;
        this.onservicecallback?.(JSON.stringify(Object.assign({ returnValue: true }, answer)));
      };
      if (parameters.subscribe) subscriptions.set(this, reply);
      // The first reply never comes at once.
      void Promise.resolve().then(reply);
    }

    cancel(): void {
      this.cancelled = true;
      subscriptions.delete(this);
    }
  }
  Object.assign(window, { PalmServiceBridge });

  system.setOnline = (value) => {
    online = value;
    subscriptions.forEach((reply) => reply());
  };
  system.setCaptions = (enabled) => {
    captions = enabled;
    subscriptions.forEach((reply) => reply());
  };
}
