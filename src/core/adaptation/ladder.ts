import type { Rung } from '../model/tracks';
import type { BitsPerSecond } from '../model/units';

/** The best rung within a bitrate, or else the lowest. `rungs` rise, and are never empty. */
export function bestWithin(rungs: readonly Rung[], bitrate: BitsPerSecond): Rung {
  return rungs.reduce((best, rung) => (rung.bitrate <= bitrate ? rung : best));
}
