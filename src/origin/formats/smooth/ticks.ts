import type { Track } from '../../media/track';
import type { Schedule } from '../../streams/schedule';
import type { Timing } from '../fragments';

export const TICKS_PER_SECOND = 10_000_000;

export function toTicks(time: number, timescale = 1): bigint {
  return (BigInt(time) * BigInt(TICKS_PER_SECOND)) / BigInt(timescale);
}

export function smoothTiming(schedule: Schedule, track: Track, index: number): Timing {
  const { start, end } = schedule.spanOf(index);
  const time = toTicks(track.timeAt(start), track.timescale);
  return {
    time: schedule.smoothZero + time,
    duration: toTicks(track.timeAt(end), track.timescale) - time,
  };
}
