import type { TrackSelection } from '../model/adaptation';
import type { Rung } from '../model/tracks';
import type { BitsPerSecond } from '../model/units';
import { bestWithin } from './ladder';

/** Always the best rung within a bitrate, or else the lowest. Left out, the highest. */
export function fixedTrackSelection(maxBitrate: BitsPerSecond = Infinity): TrackSelection {
  return { select: ({ rungs }) => bestWithin(rungs, maxBitrate) };
}

/** Any rung for each fragment, to test switching. The same seed gives the same sequence. */
export function randomTrackSelection(seed: number): TrackSelection {
  let state = seed >>> 0;
  return {
    select({ rungs }) {
      // A linear congruential generator, whose products stay exact in a double.
      state = (state * 1664525 + 1013904223) % 0x100000000;
      return rungs[Math.floor((state / 0x100000000) * rungs.length)] as Rung;
    },
  };
}
