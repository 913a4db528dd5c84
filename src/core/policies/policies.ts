import type { BandwidthMeter } from '../adaptation/bandwidth-meter';
import type { LoadControl } from '../adaptation/load-control';
import type { TrackSelection } from '../adaptation/track-selection';
import type { TrackSelector } from '../tracks/track-selector';
import type { BehindLiveWindowPolicy } from './behind-live-window';
import type { FailedItemPolicy } from './failed-item';
import type { LivePlaybackSpeedControl } from './live-speed';
import type { LoadErrorHandlingPolicy } from './load-error-handling';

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
