import type { Cue } from './cues';
import type { DrmEvent } from './drm';
import type { PlayerError } from './errors';
import type { BreakProgress, MediaItem } from './media-item';
import type { MediaRequest } from './requests';
import type { MediaProgress, TimedEvent, Timeline, VideoSize } from './timeline';
import type { Rung, Tracks } from './tracks';
import type { Bytes, Seconds, TimeRange } from './units';

export type PlayerState =
  'idle' | 'loading' | 'buffering' | 'playing' | 'paused' | 'ended' | 'error';

/** Why the player is not playing, where the state alone does not say. */
export type StateReason =
  | 'start'
  | 'seek'
  | 'starved'
  /** Requests are getting no answer. The player keeps its place and keeps trying. */
  | 'network'
  | 'recovery'
  | 'autoplay-refused'
  | 'suspended';

export interface StateChange {
  readonly state: PlayerState;
  readonly previous: PlayerState;
  readonly playWhenReady: boolean;
  readonly reason?: StateReason;
}

export type RungChangeReason = 'initial' | 'adaptive' | 'manual' | 'abandoned' | 'excluded';
export type TransitionReason = 'playlist-changed' | 'auto' | 'repeat' | 'seek' | 'skipped-error';
export type DiscontinuityReason = 'seek' | 'transition' | 'behind-live-window' | 'skip' | 'period';

export type RecoveryAction =
  | 'exclude-location'
  | 'exclude-rung'
  | 'normal-speed'
  | 'nudge'
  | 'rebuild-decoder'
  | 'skip-fragment';

/** A request as it is safe to log: no headers or body, and secrets in the URL masked. */
export interface LoadEvent extends Pick<MediaRequest, 'kind' | 'url' | 'trackType' | 'time'> {
  /** 1 for the first try. */
  readonly attempt: number;
}

export interface PlayerEvents {
  /** The state, its reason or `playWhenReady` has changed. */
  state: StateChange;
  /** Up to four times a second, while anything in it changes. */
  progress: MediaProgress;
  timeline: Timeline;
  tracks: Tracks;
  /** Another rung is being loaded. It shows once the buffer before it has played. */
  bitrate: { readonly rung: Rung; readonly reason: RungChangeReason };
  videoSize: VideoSize;
  volume: { readonly volume: number; readonly muted: boolean };
  seekCompleted: { readonly position: Seconds };
  /** The cues to show now, in place of the last ones. */
  cues: readonly Cue[];
  timedEvent: TimedEvent;
  /** Fatal errors only. */
  error: PlayerError;
  /** Something was lost or skipped, and playback goes on. */
  warning: PlayerError;
  /** The position had left the live window. One event for each incident. */
  behindLiveWindow: {
    readonly position: Seconds;
    readonly window: TimeRange;
    readonly action: 'live-edge' | 'window-start' | 'fail';
    readonly skipped: Seconds;
  };
  /** Another item, or the same one again, has become current. */
  transition: {
    readonly item: MediaItem;
    readonly index: number;
    readonly reason: TransitionReason;
  };
  /** An item of a break has begun, or with `undefined`, the break is over. */
  break: BreakProgress | undefined;
  /** The position has jumped. */
  discontinuity: {
    readonly from: Seconds;
    readonly to: Seconds;
    readonly reason: DiscontinuityReason;
  };
  /** The playlist's items, their order or its modes have changed. */
  playlist: { readonly items: readonly MediaItem[] };

  loadStarted: LoadEvent;
  loadCompleted: LoadEvent & {
    readonly bytes: Bytes;
    readonly elapsed: Seconds;
    readonly fromCache: boolean;
  };
  loadCancelled: LoadEvent;
  /** One attempt has failed. It may yet be retried. */
  loadFailed: LoadEvent & { readonly error: PlayerError };
  decoderReady: { readonly name: string; readonly elapsed: Seconds };
  droppedFrames: { readonly count: number };
  drm: DrmEvent;
  recovery: { readonly action: RecoveryAction; readonly cause: PlayerError };
}
