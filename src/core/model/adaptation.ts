import type { Rung } from './tracks';
import type { BitsPerSecond, Bytes, Seconds } from './units';

/** One download of a media fragment, or as much of it as had arrived when it was abandoned. */
export interface TransferSample {
  readonly bytes: Bytes;
  /** From the request to the last byte. */
  readonly elapsed: Seconds;
  /** From the request to the first byte. */
  readonly latency: Seconds;
  /** What the rung's bitrate promised for the fragment. Left out if it was abandoned. */
  readonly nominalBytes?: Bytes;
}

export interface SelectionContext {
  /** The rungs allowed now, lowest first. Never empty. */
  readonly rungs: readonly Rung[];
  /** Left out for the first choice, and when the rung in use is no longer allowed. */
  readonly current?: Rung;
  /** The `BandwidthMeter`'s estimate. */
  readonly bandwidth: BitsPerSecond;
  /** The latest 20 downloads of rung fragments, oldest first. */
  readonly samples: readonly TransferSample[];
  readonly audioBitrate: BitsPerSecond;
  readonly bufferedAhead: Seconds;
  /** The most that `LoadControl` will buffer. */
  readonly maxBuffer: Seconds;
  readonly fragmentDuration: Seconds;
  readonly speed: number;
  /** Only while live: from the position to the newest media, which bounds the buffer. */
  readonly distanceToLiveEdge?: Seconds;
  /** Only on demand: from the position to the end of the item. */
  readonly distanceToEnd?: Seconds;
}

/** A fragment of `SelectionContext.current` that is still on its way. */
export interface Download {
  readonly loaded: Bytes;
  readonly total: Bytes;
  readonly elapsed: Seconds;
  readonly latency: Seconds;
}

export interface BufferedFragment {
  /** From the position to the fragment's start. */
  readonly startsIn: Seconds;
  readonly rung: Rung;
}

/** Decides which rung to load. */
export interface TrackSelection {
  /** Asked before the first fragment, after each one and on a seek. The answer is loaded next. */
  select(context: SelectionContext): Rung;
  /** Asked during a download. A rung drops the download and loads that rung in its place. */
  abandon?(context: SelectionContext, download: Download): Rung | undefined;
  /** Asked after a step up to `context.current`. An answer drops the media beyond that far ahead. */
  keepBuffered?(
    context: SelectionContext,
    buffered: readonly BufferedFragment[],
  ): Seconds | undefined;
}

/** Estimates what the link can carry. One meter serves every item that a player loads. */
export interface BandwidthMeter {
  /** Asked before each choice of rung. */
  estimate(): BitsPerSecond;
  /** Told of each rung fragment that came from the network. */
  addSample(sample: TransferSample): void;
}

export interface BufferLimits {
  readonly ahead: Seconds;
  readonly behind: Seconds;
}

/** Decides how much to buffer. The core asks both questions several times a second. */
export interface LoadControl {
  /** The decoder loads while it has less than `ahead`, and drops what is further `behind`. */
  bufferLimits(state: {
    /** Of the rung and the audio together. */
    readonly bitrate: BitsPerSecond;
    readonly bufferedAhead: Seconds;
    readonly speed: number;
  }): BufferLimits;
  /** Asked while buffering, unless the last fragment is loaded. `true` starts playback. */
  shouldStart(state: {
    readonly bufferedAhead: Seconds;
    /** Whether playback ran dry, as opposed to a load or a seek. */
    readonly rebuffering: boolean;
    readonly speed: number;
    readonly distanceToLiveEdge?: Seconds;
  }): boolean;
}
