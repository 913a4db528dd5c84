export { adaptiveStream, type AdaptiveStream, type AdaptiveStreamOptions } from './adaptive-stream';
export { playTrace, type TraceSession } from './play-trace';
export type { SessionScore } from './session-score';
export type { Trace, TracePeriod } from './trace';
