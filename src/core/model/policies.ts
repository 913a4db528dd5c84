import type { BandwidthMeter, LoadControl, TrackSelection } from './adaptation';
import type { PlayerError } from './errors';
import type { MediaItem } from './media-item';
import type { MediaRequest } from './requests';
import type {
  AudioTrack,
  AvailableTracks,
  Rung,
  TextTrack,
  TrackPreferences,
  VideoTrack,
} from './tracks';
import type { Seconds, TimeRange } from './units';

/** The player's decisions. Set them for the player, for an item, or during playback. */
export interface Policies {
  readonly behindLiveWindow: BehindLiveWindowPolicy;
  readonly loadErrorHandling: LoadErrorHandlingPolicy;
  readonly livePlaybackSpeed: LivePlaybackSpeedControl | 'off';
  readonly failedItem: FailedItemPolicy;
  readonly trackSelector: TrackSelector;
  readonly trackSelection: TrackSelection;
  readonly bandwidthMeter: BandwidthMeter;
  readonly loadControl: LoadControl;
}

/**
 * Decides what to do once the play position has left a live stream's window. `fail` ends playback
 * with `BEHIND_LIVE_WINDOW`. Whatever the answers, the player waits longer before each further
 * attempt, and fails after six.
 */
export type BehindLiveWindowPolicy = (incident: {
  readonly window: TimeRange;
  readonly position: Seconds;
  /** Recoveries since playback was last healthy. */
  readonly attempts: number;
}) => 'live-edge' | 'window-start' | 'fail';

export interface LoadFailure {
  readonly request: MediaRequest;
  readonly error: PlayerError;
  /** Left out when no HTTP error came back: no answer at all, or a body that was no use. */
  readonly status?: number;
  /** 1 for the first failure of this request. */
  readonly attempt: number;
  readonly failingFor: Seconds;
  /** Whether the viewer is kept waiting. If not, there is still buffer to play, or a pause. */
  readonly urgent: boolean;
  /** Whether the item's manifest has ever been read, which shows that its URL is right. */
  readonly started: boolean;
  readonly live: boolean;
  /** Whether it is for a fragment that starts at the very end, as rounding can make a manifest list. */
  readonly beyondEnd?: boolean;
  /** What the TV and the other requests say about the network. */
  readonly network: 'up' | 'down' | 'unknown';
  /** Whether another location or rung remains to fall back to. */
  readonly canExclude: { readonly location: boolean; readonly rung: boolean };
}

export type LoadErrorDecision =
  /** The delay counts from the start of the attempt that failed. */
  | { readonly action: 'retry'; readonly delay: Seconds }
  /** Falls back at once. The last location or rung is never excluded: the request is retried. */
  | { readonly action: 'exclude-location' | 'exclude-rung'; readonly duration: Seconds }
  /** For a fragment: playback jumps over it when it gets there. */
  | { readonly action: 'skip' }
  /** Ends playback with the error; for text, only loses the text. */
  | { readonly action: 'fail' };

/** Decides what to do each time that a request for a manifest, media, text or a licence fails. */
export type LoadErrorHandlingPolicy = (failure: LoadFailure) => LoadErrorDecision;

/**
 * Decides the speed that holds playback at its distance from the live edge. Asked once a second
 * while a live stream plays at normal speed, unless the viewer has paused or gone back.
 */
export type LivePlaybackSpeedControl = (playback: {
  readonly behindLive: Seconds;
  readonly bufferedAhead: Seconds;
  /** Stalls since the viewer joined the live edge. */
  readonly stalls: number;
  /** The last answer. */
  readonly speed: number;
}) => number;

/**
 * Decides what follows a fatal error when the playlist has another item. `skip` reports the error
 * as a warning and moves on; `stop` ends in the `error` state. Once every item has failed in turn,
 * the player stops without asking.
 */
export type FailedItemPolicy = (failure: {
  readonly item: MediaItem;
  readonly error: PlayerError;
}) => 'skip' | 'stop';

/**
 * Decides which tracks play. The player asks before it requests any media, and again whenever an
 * input changes; it switches to the answer at once, and adapts among `rungs`. If the answer is a
 * track with other rungs than `tracks.rungs`, it asks once more with those.
 */
export type TrackSelector = (input: {
  readonly tracks: AvailableTracks;
  readonly preferences: TrackPreferences;
  /** The TV's own caption setting. */
  readonly systemCaptions: boolean;
  /** The viewer's explicit pick for this item. */
  readonly chosenAudio?: AudioTrack;
}) => {
  /** In rising order of bitrate, and never empty if the item has any. */
  readonly rungs: readonly Rung[];
  /** Left out, the main picture. A pick of the viewer's outranks it. */
  readonly video?: VideoTrack;
  readonly audio?: AudioTrack;
  readonly text?: TextTrack;
};
