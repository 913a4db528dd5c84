import type { BufferLimits } from '../model/adaptation';
import type { Cue } from '../model/cues';
import type { DrmEvent, KeySystem } from '../model/drm';
import type { PlayerError } from '../model/errors';
import type { MediaItem } from '../model/media-item';
import type { MediaRequest, MediaResponse, Transfer, TransferProgress } from '../model/requests';
import type { ThumbnailTile } from '../model/thumbnails';
import type { TimedEvent, Timeline, VideoSize } from '../model/timeline';
import type { AvailableTracks, SelectedTracks } from '../model/tracks';
import type { Cancel, Seconds, TimeRange } from '../model/units';

/**
 * What any player can do: turn one item at a time into pictures and sound. The core says when to
 * run, which tracks to use and what to do about a failure. With no capabilities, a decoder fetches,
 * adapts and buffers by itself. Positions are the stream's own, whatever the item's `clip`.
 *
 * No method throws, and none calls the listener before it has returned.
 */
export interface BaseDecoder {
  /** Drops what was loaded, whose listener hears no more, and starts buffering this, paused. */
  load(source: DecoderSource, listener: DecoderListener): void;
  play(): void;
  pause(): void;
  /** `status()` has the new position at once. Allowed once prepared. */
  seekTo(position: Seconds): void;
  /** Applies at once. */
  selectAudio(id: string): void;
  selectText(id: string | undefined): void;
  /** Cheap, since the core asks several times a second. */
  status(): BaseStatus & Partial<DecoderStatus>;
  /** Frees the hardware decoder and closes DRM sessions. The listener hears no more. */
  stop(): void;
  release(): void;
}

/** Makes every request through `DecoderSource.fetch`, and so knows the stream's fragments. */
export interface FetchCapability {
  /** Fetches the start of a source, so that a later `load` of the same object is fast. */
  preload(source: DecoderSource): Cancel;
  /** The video fragment, or else the audio one, that holds a position. */
  fragmentAt(position: Seconds): TimeRange | undefined;
}

/** Lets the core choose each rung. */
export interface RungCapability {
  /**
   * Applies from the next fragment to be requested, and leaves one in flight alone. With
   * `keepBuffered`, media further ahead than that is dropped and loaded again. A rung of another
   * video track changes the picture. One of the audio beside video changes that audio alone.
   */
  selectRung(id: string, keepBuffered?: Seconds): void;
}

/** Lets the core say how much to buffer, and hold playback until there is enough. */
export interface BufferCapability {
  setBufferLimits(limits: BufferLimits): void;
  status(): DecoderStatus;
}

export interface SpeedCapability {
  /** Holds across loads. */
  setSpeed(speed: number): void;
  /** The only speeds that it takes. Left out, any from 1/16 to 16. */
  readonly speeds?: readonly number[];
}

export interface VolumeCapability {
  /** Holds across loads. */
  setVolume(volume: number, muted: boolean): void;
}

/** A decoder with every capability, as Shaka is. */
export interface Decoder
  extends
    BaseDecoder,
    FetchCapability,
    RungCapability,
    BufferCapability,
    SpeedCapability,
    VolumeCapability {
  status(): DecoderStatus;
}

/** The base, and any of the capabilities. The core knows each by its methods. */
export type AnyDecoder = BaseDecoder & Partial<Omit<Decoder, keyof BaseDecoder>>;

/** An entry in the registry: the first provider that accepts an item plays it. */
export interface DecoderProvider<Kind extends AnyDecoder = Decoder> {
  readonly name: string;
  accepts(item: MediaItem): boolean;
  /** The URL that will be requested for a manifest, where that is not the one the app gave. */
  manifestUrl?(url: string): string;
  /** The core has released any earlier decoder by now, though it may still be shutting down. */
  create(): Kind;
}

export interface DecoderSource {
  readonly item: MediaItem;
  /** Where to start. Left out, the start of the stream or its live edge. */
  readonly startPosition?: Seconds;
  /**
   * Called once the manifest is read, before any media is requested. A throw fails the load. A
   * decoder that learns of its tracks later may leave this out, and is then told the choice.
   */
  chooseTracks(tracks: AvailableTracks, timeline: { readonly live: boolean }): SelectedTracks;
  /**
   * A request goes through here exactly once: headers, licence hooks, caching, time-outs,
   * retries and failover all happen inside, so the transfer may take minutes. It rejects with a
   * `PlayerError` to pass to `failed` (or to `warned`, for text), or with a `Superseded`.
   */
  fetch(request: MediaRequest, onProgress?: (progress: TransferProgress) => void): Transfer;
  /** From a decoder that fetches by itself: it got a 401 or 403. A fresh token brings a new `load`. */
  denied?(): void;
}

/**
 * Rejects a transfer that is no longer wanted, because the core has just chosen another rung or
 * position. The decoder goes on with whatever it needs now, and reports nothing.
 */
export class Superseded extends Error {
  constructor() {
    super('The request was superseded.');
    Object.setPrototypeOf(this, Superseded.prototype);
  }
}

export interface DecoderListener {
  /** The first call of a load, failures apart. Media may not have arrived yet. */
  prepared(media: PreparedMedia): void;
  /** Readiness, the buffer or the end has changed, so `status()` is worth reading now. */
  statusChanged(): void;
  /** More than a live window's sliding: new periods, or the end of the broadcast. */
  timelineChanged(timeline: Timeline): void;
  tracksChanged(tracks: AvailableTracks): void;
  videoSizeChanged(size: VideoSize): void;
  /** All the cues that should be on screen now. */
  cuesChanged(cues: readonly Cue[]): void;
  /** Playback has reached this event. */
  timedEventReached(event: TimedEvent): void;
  drmChanged(event: DrmEvent): void;
  /** The browser would not play without a gesture. */
  playRefused(): void;
  /** Something else, such as the TV or a page's own controls, has started, paused or moved playback. */
  controlled?(command: { readonly playing: boolean } | { readonly position: Seconds }): void;
  /** Something was lost, such as subtitles, but playback goes on. */
  warned(error: PlayerError): void;
  /**
   * Playback cannot go on without another `load`. The core tries one after `DECODING_FAILED` (the
   * media at the position would not decode) and `MEDIA_MALFORMED` (a fragment was refused).
   */
  failed(error: PlayerError): void;
}

export interface PreparedMedia {
  readonly timeline: Timeline;
  readonly tracks: AvailableTracks;
  /** The parsed manifest, for formats that publish one. */
  readonly manifest?: object;
  readonly findThumbnail?: ThumbnailFinder;
}

/**
 * Says where the stream's own picture for a position is, when the app asks for one. The core fetches
 * it. `fetchIndex` gets a list of images, and gives the same object for as long as that is fresh.
 */
export type ThumbnailFinder = (
  position: Seconds,
  fetchIndex: (url: string) => Promise<MediaResponse | undefined>,
) => ThumbnailTile | undefined | Promise<ThumbnailTile | undefined>;

export interface BaseStatus {
  readonly position: Seconds;
  /** What the server still has. While live, it ends a safe distance before the newest fragment. */
  readonly window: TimeRange;
  readonly seeking: boolean;
  /** Whether there is a frame at the position and more after it, so that playback can run. */
  readonly ready: boolean;
  readonly ended: boolean;
  readonly keySystem?: KeySystem;
  /** From a decoder that fetches by itself: whether it is getting no answer, and still trying. */
  readonly inOutage?: boolean;
  /** From a decoder that adapts by itself: the rung that it has chosen. */
  readonly rungId?: string;
  /** Where the stream tells it: when what is at the position went out, in milliseconds since 1970. */
  readonly wallClock?: number;
}

export interface DecoderStatus extends BaseStatus {
  /** Media loaded for all selected audio and video after the position, counted across gaps. */
  readonly bufferedAhead: Seconds;
  /** Whether the last fragment is loaded, so that no more can come. */
  readonly bufferedToEnd: boolean;
  /** Whether no more can be loaded until the buffer has been played, as before a change of codec. */
  readonly bufferFull?: boolean;
  /** Only while live: where the newest fragment on the server ends. */
  readonly newestMedia?: Seconds;
  /** Both count from the start of the load. */
  readonly decodedFrames: number;
  readonly droppedFrames: number;
}
