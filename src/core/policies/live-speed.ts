import type { LivePlaybackSpeedControl } from '../model/policies';
import { clamp, type Seconds } from '../model/units';

export interface LiveSpeedOptions {
  /** How far behind the live edge to stay. */
  readonly targetOffset?: Seconds;
  readonly minSpeed?: number;
  readonly maxSpeed?: number;
  /** Each stall moves the target back by this much. */
  readonly offsetPerStall?: Seconds;
  /** The error that starts a correction. Speed changes are audible on TVs, so they are kept rare. */
  readonly tolerance?: Seconds;
}

const SPEED_PER_SECOND_OF_ERROR = 0.1;
const SETTLED: Seconds = 0.1;
const BUFFER_TO_HURRY: Seconds = 1;

export function defaultLiveSpeedControl({
  targetOffset = 0,
  minSpeed = 0.97,
  maxSpeed = 1.03,
  offsetPerStall = 0.5,
  tolerance = 1,
}: LiveSpeedOptions = {}): LivePlaybackSpeedControl {
  return ({ behindLive, bufferedAhead, stalls, speed }) => {
    const error = behindLive - targetOffset - stalls * offsetPerStall;
    if (Math.abs(error) < (speed === 1 ? tolerance : SETTLED)) return 1;
    const wanted = Math.round((1 + SPEED_PER_SECOND_OF_ERROR * error) * 100) / 100;
    return clamp(wanted, minSpeed, bufferedAhead < BUFFER_TO_HURRY ? 1 : maxSpeed);
  };
}
