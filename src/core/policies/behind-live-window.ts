import type { Seconds, TimeRange } from '../model/units';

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
