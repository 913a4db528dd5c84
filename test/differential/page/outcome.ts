export type PlayerName = 'shaka' | 'smp';
export type Change = 'audio' | 'text' | 'quality';
export type Step = 'start' | 'seek' | 'rewind' | Change | 'end';

/** What a frame is asked to play. */
export interface Trial {
  readonly player: PlayerName;
  readonly url: string;
  /** ClearKey keys by id, in hex. */
  readonly keys?: Record<string, string>;
  readonly seekTo?: number;
  readonly endless?: boolean;
  readonly remedy?: string;
}

export interface TimedText {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** What the viewer got. Times are seconds of media. */
export interface Outcome {
  /** `ok`, or what went wrong. A step is left out if the stream does not offer it, or was dead. */
  steps: Partial<Record<Step, string>>;
  live?: boolean;
  startedAt?: number;
  endedAt?: number;
  /** Whether frames and sound were decoded. */
  picture?: boolean;
  sound?: boolean;
  /** The pitch heard in each language, in Hz. */
  pitches: Record<string, number>;
  /** The height of the best rung on offer. */
  tallest?: number;
  /** The first subtitle shown, and where. */
  subtitle?: { text: string; at: number };
  /** Every subtitle that the element was given. Only plain Shaka gives it any. */
  script: TimedText[];
  /** How far the player moved the position unasked, forwards and backwards. */
  skipped: number;
  repeated: number;
  /** How many times the element was emptied after the start. */
  resets: number;
  /** Uncaught errors, and cures for a freeze. */
  troubles: string[];
  log: string[];
  /** A live stream goes on until both of its viewers are here, or are done. */
  awaitingEnd?: boolean;
  done?: boolean;
}
