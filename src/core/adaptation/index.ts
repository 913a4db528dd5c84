export { slidingMedianMeter, type SlidingMedianMeterOptions } from './bandwidth-meter';
export { defaultTrackSelection } from './default-selection';
export { exoPlayerTrackSelection, type ExoPlayerSelectionOptions } from './exoplayer-selection';
export { defaultLoadControl, type LoadControlOptions } from './load-control';
export { fixedTrackSelection, randomTrackSelection } from './simple-selections';
