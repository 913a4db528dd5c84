import type { RungName } from './ladder';

export type Language = 'en' | 'fr' | 'de' | 'ar';

/** A word, which each second's cue says before its time, or lines to show in turn. */
export type Script = string | readonly string[];

/** Times are in the track's own timescale. */
export interface Sample {
  readonly data: Buffer;
  readonly duration: number;
  readonly compositionOffset: number;
  readonly isSync: boolean;
}

/** A stretch of a stream, in whole seconds. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

interface BaseTrack {
  /** Shared by the rungs of a ladder. */
  readonly name: string;
  /** Unique in a stream. */
  readonly id: string;
  readonly bitrate: number;
  readonly codec: string;
  readonly timescale: number;
  /** Seconds by which this track starts after the stream does. */
  readonly delay: number;
  /** Where a fragment that is nominally cut at this second really starts, in the timescale. */
  timeAt(second: number): number;
  samples(span: Span): Sample[];
}

export interface VideoTrack extends BaseTrack {
  readonly type: 'video';
  /** Only a test card has one. */
  readonly rung?: RungName;
  /** A DASH role. */
  readonly role?: string;
  readonly width: number;
  readonly height: number;
  readonly avcConfig: Buffer;
}

interface SpokenTrack extends BaseTrack {
  readonly language: Language;
  readonly label: string;
  /** A DASH role. */
  readonly role: string;
}

export interface AudioTrack extends SpokenTrack {
  readonly type: 'audio';
  readonly esds: Buffer;
}

export interface TextTrack extends SpokenTrack {
  readonly type: 'text';
  readonly script: Script;
}

export type Track = VideoTrack | AudioTrack | TextTrack;
