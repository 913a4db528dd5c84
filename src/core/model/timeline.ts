import type { MediaFormat } from './media-item';
import type { Seconds, TimeRange } from './units';

export interface Period {
  readonly id: string;
  readonly start: Seconds;
  /** `Infinity` for the last period of a live stream. */
  readonly end: Seconds;
}

/** The shape of the current item. A live window slides, so `MediaProgress` has its latest ends. */
export interface Timeline {
  readonly format: MediaFormat;
  readonly live: boolean;
  /** `Infinity` while live. */
  readonly duration: Seconds;
  readonly window: TimeRange;
  readonly periods: readonly Period[];
}

export interface MediaProgress {
  readonly position: Seconds;
  /** The position up to which media is loaded. */
  readonly buffered: Seconds;
  /** `Infinity` while live, 0 until known. */
  readonly duration: Seconds;
  /** While live, its end is the live edge: the place that `seekToLiveEdge` goes to. */
  readonly seekable: TimeRange;
  /** Only while live: how far the position is behind the live edge. */
  readonly behindLive?: Seconds;
  /** Where the stream tells it: when what is at the position went out, in milliseconds since 1970. */
  readonly wallClock?: number;
}

export interface VideoSize {
  readonly width: number;
  readonly height: number;
}

/** An ID3 frame, an `emsg` box, a DASH event or a sample of a Smooth sparse stream. */
export interface TimedEvent {
  readonly source: 'id3' | 'emsg' | 'dash' | 'smooth';
  /** The scheme URI, the ID3 frame's name, or the sparse stream's name. */
  readonly scheme: string;
  readonly value?: string;
  readonly id?: string;
  readonly position: Seconds;
  readonly duration?: Seconds;
  readonly data?: Uint8Array | string;
}

/** Where a seek lands: on the position itself, or on a fragment boundary, which starts sooner. */
export type SeekSnap = 'exact' | 'previous' | 'next' | 'nearest';
