import type { SubtitleStyle } from '../core/model/cues';
import type { Cancel } from '../core/model/units';
import type { Device } from '../core/ports/platform';
import type { KeyMap } from '../core/ports/keys';

/** Starts reporting something, until cancelled. */
export type Watch<Value> = (report: (value: Value) => void) => Cancel;

export interface Setting<Value> {
  /** Gives `undefined` when the TV will not say, or has not said yet. */
  read(): Value | undefined;
  /** Reports whenever the value may have changed. */
  readonly watch: Watch<void>;
}

/** Something on the TV that is on or off. */
export type Switch = Setting<boolean>;

/**
 * What differs between one kind of device and another. A member may be left out, and any call may
 * throw: `createPlatform` holds the fallbacks, so an adapter reads like the vendor's own sample.
 */
export interface Adapter {
  readonly device: Device;
  readonly keys: KeyMap;
  readonly confirmsExit?: boolean;
  /** Asks the device for the buttons that it keeps from an app by default. */
  readonly claimKeys?: (keys: KeyMap) => Cancel;
  /** On while the device has put the app away, where hiding the page is not how it says so. */
  readonly inactive?: Switch;
  readonly network?: Switch;
  readonly captions?: Switch;
  readonly captionStyle?: Setting<SubtitleStyle>;
  readonly launchId?: () => unknown;
  /** Reports what the running app was asked to show. */
  readonly watchLinks?: Watch<unknown>;
  readonly watchPointer?: Watch<boolean>;
  readonly keepAwake?: (awake: boolean) => void;
  readonly exit?: () => void;
}

/** Returns the adapter if the user agent is one of its devices. */
export type Detector = (userAgent: string) => Adapter | undefined;
