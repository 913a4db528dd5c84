import type { SubtitleStyle } from '../model/cues';
import type { Cancel } from '../model/units';
import type { KeyPress } from './keys';

export interface Device {
  readonly platform: 'tizen' | 'webos' | 'hbbtv' | 'firetv' | 'rdk' | 'browser';
  readonly version?: string;
  readonly model?: string;
  /** Whether speeds near 1 play cleanly. If not, the live offset is left to drift. */
  readonly smoothSpeedChanges: boolean;
}

export interface PlatformEvents {
  /** Repeats that piled up behind a slow frame are dropped before they get here. */
  key: KeyPress;
  /** The TV is going to standby or to another app, and wants its decoder back. */
  suspend: undefined;
  resume: undefined;
  network: { readonly online: boolean };
  /** The running app was asked to show this catalogue item. */
  deepLink: { readonly id: string };
  captions: { readonly enabled: boolean };
  captionStyle: SubtitleStyle;
  pointer: { readonly visible: boolean };
}

/** The TV around the app. Where a vendor API is missing, a call does nothing and never throws. */
export interface Platform {
  readonly device: Device;
  /** Whether the store requires the app to ask the viewer before `exit`. */
  readonly confirmsExit: boolean;
  /** The catalogue item that the app was launched to show. */
  launchId(): string | undefined;
  /** The TV's own view, which can be wrong: a request may succeed or fail regardless. */
  isOnline(): boolean;
  /** Some TVs answer late: subscribe to `captions` first, and a late yes arrives as an event. */
  captionsEnabled(): boolean;
  /** What the viewer chose in the TV's own caption menu, where the TV tells. */
  captionStyle?(): SubtitleStyle;
  /** Holds off the screensaver. */
  keepAwake(awake: boolean): void;
  /** Tells voice guidance what has the focus. */
  announce(text: string): void;
  exit(): void;
  on<Name extends keyof PlatformEvents>(
    name: Name,
    listener: (event: PlatformEvents[Name]) => void,
  ): Cancel;
}
