import type { Footage } from '../media/footage';
import type { AudioName, RungName } from '../media/ladder';
import type { ProtectionOptions } from '../protection/protection';

/** All times are in seconds. */
export interface StreamOptions {
  /** The stream's part of its URLs. Defaults to a new one. */
  readonly name?: string;
  /** Whole seconds. Default 2, or with `footage`, 4. */
  readonly fragmentDuration?: number;
  /** Defaults to red, green and blue. With none, the stream is audio only. */
  readonly rungs?: readonly RungName[];
  /** Defaults to English. */
  readonly audio?: readonly AudioName[];
  readonly subtitles?: boolean;
  /** `false` leaves the forced track out of `subtitles`, so that none show until they are chosen. */
  readonly forced?: boolean;
  /** Adds a timed event at each odd second. */
  readonly events?: boolean;
  /** Starts the video this much later than the audio. */
  readonly videoDelay?: number;
  /** Leaves out the fragments that start in this stretch. */
  readonly gap?: { readonly start: number; readonly duration: number };
  /** How DASH names segments: from a `SegmentTimeline` (the default), or by number. */
  readonly addressing?: 'timeline' | 'number';
  readonly protection?: ProtectionOptions;
  /** Takes the place of `rungs`, `audio` and `subtitles`. */
  readonly footage?: Footage;
  /** Asked at each request, of the token in `/streams/<name>/token=<token>/…`. `false` is a 403. */
  readonly admits?: (token: string) => boolean;
}

export interface TitleOptions extends StreamOptions {
  /** Whole seconds. Default 60. */
  readonly duration?: number;
  /** How many DASH periods to divide the title into. */
  readonly periods?: number;
}

export interface ChannelOptions extends StreamOptions {
  /** Default 30. */
  readonly window?: number;
  /** How long it has been on air. Defaults to enough to fill the window; 0 starts it empty. */
  readonly age?: number;
  /** How many later fragments each Smooth fragment announces. Default 2. */
  readonly lookahead?: number;
  /** `false` leaves a DASH player to trust its own clock. */
  readonly utcTiming?: boolean;
}

export function wholeNumber(name: string, value: number): number {
  if (Number.isInteger(value) && value > 0) return value;
  throw new RangeError(`${name} must be a whole number above 0, not ${value}.`);
}
