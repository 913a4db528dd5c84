// The core's public face. Everything here is a promise to users, so it stays as short as it can.
export * from './adaptation';
export * from './analytics';
export type { Cue, CueSpan } from './model/cues';
export type { CommercialDrm, DrmConfig, DrmEvent, KeySystem, LicenseServer } from './model/drm';
export { PlayerError, type ErrorCode, type ErrorKind } from './model/errors';
export type { MediaFormat, MediaItem, SideLoadedSubtitles } from './model/media-item';
export type * from './model/requests';
export type * from './model/timeline';
export type * from './model/tracks';
export { seconds } from './model/units';
export type { BitsPerSecond, Bytes, Cancel, Seconds, TimeRange } from './model/units';
export type * from './player/events';
export type * from './player/player';
export type { BehindLiveWindowPolicy } from './policies/behind-live-window';
export type { FailedItemPolicy } from './policies/failed-item';
export { defaultLiveSpeedControl } from './policies/live-speed';
export type { LivePlaybackSpeedControl, LiveSpeedOptions } from './policies/live-speed';
export { defaultLoadErrorHandling } from './policies/load-error-handling';
export type {
  LoadErrorDecision,
  LoadErrorHandlingPolicy,
  LoadErrorOptions,
  LoadFailure,
} from './policies/load-error-handling';
export type { Policies } from './policies/policies';
export type { Clock } from './ports/clock';
export * from './ports/decoder';
export type { Loader } from './ports/loader';
export type { Persistence } from './ports/persistence';
export type * from './ports/platform';
export type { KeyMap, KeyPress, RemoteKey } from './remote/keys';
export { RemoteControl } from './remote/remote-control';
export type { KeyBindings, RemoteCommand, RemoteControlOptions } from './remote/remote-control';
export { defaultTrackSelector, type TrackSelector } from './tracks/track-selector';
