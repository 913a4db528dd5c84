export { slidingMedianMeter } from './bandwidth-meter';
export type { BandwidthMeter, SlidingMedianMeterOptions } from './bandwidth-meter';
export { defaultTrackSelection } from './default-selection';
export { exoPlayerTrackSelection } from './exoplayer-selection';
export type { ExoPlayerSelectionOptions } from './exoplayer-selection';
export { defaultLoadControl } from './load-control';
export type { LoadControl, LoadControlOptions } from './load-control';
export { fixedTrackSelection, randomTrackSelection } from './simple-selections';
export type {
  BufferedFragment,
  Download,
  SelectionContext,
  TrackSelection,
  TransferSample,
} from './track-selection';
