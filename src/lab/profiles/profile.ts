import type { Device } from '../../core/ports/platform';

/** Makes a desktop browser pass for a TV. */
export interface Profile {
  readonly platform: Device['platform'];
  /** The sources to run before any of the page's own. */
  scripts(launchId: string | undefined): string[];
}

/** What the app has asked of the TV. */
export interface SystemRecord {
  exited: boolean;
  /** Whether the screensaver may start. webOS has no switch for it, so there it stays true. */
  screenSaver: boolean;
  /** Tizen's names for them. */
  registeredKeys: string[];
}

/** What happens to an app from outside: the standby button, the cable, the TV's menus. */
export interface SystemControls {
  suspend(): void;
  resume(): void;
  /** Changes what the TV reports. Requests go on working. */
  setOnline(online: boolean): void;
  deepLink(id: string): void;
  setCaptions(enabled: boolean): void;
  setPointer(visible: boolean): void;
  record(): SystemRecord;
}

export type ProfiledWindow = Window & { smpLabSystem: SystemControls };

/** Runs in the page: the part that all TVs share, which each vendor's fake then adds to. */
export function fakeTelevision(userAgent: string): void {
  let hidden = false;
  const setHidden = (value: boolean): void => {
    hidden = value;
    document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
  };
  const answer = (owner: object, name: string, get: () => unknown): void => {
    Object.defineProperty(owner, name, { get, configurable: true });
  };
  answer(navigator, 'userAgent', () => userAgent);
  answer(navigator, 'userAgentData', () => undefined);
  answer(document, 'hidden', () => hidden);
  answer(document, 'visibilityState', () => (hidden ? 'hidden' : 'visible'));

  const record: SystemRecord = { exited: false, screenSaver: true, registeredKeys: [] };
  const system: Partial<SystemControls> = {
    suspend: () => setHidden(true),
    resume: () => setHidden(false),
    setPointer: () => undefined,
    record: () => record,
  };
  Object.assign(window, { smpLabSystem: system });
}
