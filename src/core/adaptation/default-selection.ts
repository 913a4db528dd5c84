import { exoPlayerTrackSelection } from './exoplayer-selection';
import type { TrackSelection } from './track-selection';

export function defaultTrackSelection(): TrackSelection {
  return exoPlayerTrackSelection();
}
