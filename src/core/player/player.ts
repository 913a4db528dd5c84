import type { KeySystem } from '../model/drm';
import type { PlayerError } from '../model/errors';
import type { PlayerEvents, PlayerState, StateReason } from '../model/events';
import type { BreakProgress, MediaItem } from '../model/media-item';
import type { Policies } from '../model/policies';
import type { Interceptor } from '../model/requests';
import type { Thumbnail } from '../model/thumbnails';
import type { MediaProgress, SeekSnap, Timeline, VideoSize } from '../model/timeline';
import type { TrackPreferences, Tracks } from '../model/tracks';
import type { BitsPerSecond, Cancel, Seconds } from '../model/units';
import type { Playlist } from '../playlist/playlist';

export interface Diagnostics {
  readonly bandwidth: BitsPerSecond;
  readonly bufferedAhead: Seconds;
  readonly decodedFrames: number;
  readonly droppedFrames: number;
  readonly videoSize?: VideoSize;
  readonly keySystem?: KeySystem;
}

/**
 * Calls are safe in any order, and one that makes no sense in the current state does nothing.
 * A media failure is an `error` event, never a throw.
 */
export interface Player {
  readonly state: PlayerState;
  readonly reason: StateReason | undefined;
  /** Whether the viewer wants playback, whether or not it is possible yet. */
  readonly playWhenReady: boolean;
  readonly item: MediaItem | undefined;
  /** During a break, `item` is still the programme, and `progress` and `tracks` are the break's. */
  readonly break: BreakProgress | undefined;
  readonly progress: MediaProgress;
  readonly timeline: Timeline | undefined;
  readonly tracks: Tracks;
  /** The parsed manifest of a Smooth stream. */
  readonly manifest: object | undefined;
  /** What ended playback, while the state is `error`. */
  readonly error: PlayerError | undefined;
  readonly speed: number;
  readonly volume: number;
  readonly muted: boolean;
  readonly preferences: TrackPreferences;
  readonly playlist: Playlist;

  /** Plays one item, in place of the whole playlist. */
  load(item: MediaItem): void;
  /** Makes a later `load` of the same item fast. Replaces any earlier preload. */
  preload(item: MediaItem): Cancel;
  play(): void;
  pause(): void;
  /** Clamps to the seekable range. */
  seekTo(position: Seconds, snap?: SeekSnap): void;
  seekToLiveEdge(): void;
  /** After an error, loads the item again where it failed. */
  retry(): void;
  stop(): void;
  /** Ends the player for good. No event follows. */
  release(): void;

  setSpeed(speed: number): void;
  /** From 0 to 1. */
  setVolume(volume: number): void;
  setMuted(muted: boolean): void;
  /** Shows another picture now, for this item alone. */
  selectVideo(id: string): void;
  /** Switches now, and keeps the track's language and role as the viewer's preference. */
  selectAudio(id: string): void;
  /** As `selectAudio`. `undefined` turns subtitles off. */
  selectText(id: string | undefined): void;
  /** Fixes the quality for this item. `undefined` lets the player adapt again. */
  selectRung(id: string | undefined): void;
  /** Merges into the stored preferences, and applies them now. */
  setPreferences(changes: TrackPreferences): void;
  setPolicies(changes: Partial<Policies>): void;

  /** Sees every request and response, until cancelled. */
  intercept(interceptor: Interceptor): Cancel;
  /** Calls back when playback of the current item reaches a position. A seek past it does not. */
  schedule(
    position: Seconds,
    callback: () => void,
    options?: { readonly repeat?: boolean },
  ): Cancel;
  /** The picture to show while scrubbing to a position, if there is one to be had. Never rejects. */
  thumbnailAt(position: Seconds): Promise<Thumbnail | undefined>;
  diagnostics(): Diagnostics;
  on<Name extends keyof PlayerEvents>(
    name: Name,
    listener: (event: PlayerEvents[Name]) => void,
  ): Cancel;
}
