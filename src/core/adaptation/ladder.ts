import type { Rung } from '../model/tracks';
import type { BitsPerSecond } from '../model/units';

/** The best rung within a bitrate, or else the lowest. `rungs` rise, and are never empty. */
export function bestWithin(rungs: readonly Rung[], bitrate: BitsPerSecond): Rung {
  return rungs.reduce((best, rung) =>
    rung.bitrate <= bitrate && !isSpare(rung, best) ? rung : best,
  );
}

/** A rung that is no better than the one before it is a copy, for when that one fails. */
function isSpare(rung: Rung, before: Rung): boolean {
  return rung.bitrate === before.bitrate && rung.height === before.height;
}
