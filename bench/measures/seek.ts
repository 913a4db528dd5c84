import { FULL_LADDER } from '../../src/origin';
import { FORMAT_NAMES, FORMATS } from '../players';
import { wait } from '../stage';
import { bestPeer, figuresOf, interleave, medianOf } from './measure';
import type { Measure, Row } from './measure';

/** At the start of a fragment, in its middle and near its end. */
const TARGETS = [200, 401, 601.6];

/** From a seek beyond the buffer to the third frame there. */
export const seek: Measure = async ({ stage: open, players, repeats = 3 }) => {
  const stage = await open();
  const rows: Row[] = [];
  for (const format of FORMATS) {
    const times = await interleave(players, repeats, async (player) => {
      const seat = await stage.seatOne(player, format);
      const title = stage.origin.title({ rungs: FULL_LADDER, duration: 900 });
      if ((await seat.call('start', seat.item(title))) === null) return null;
      let total = 0;
      for (const target of TARGETS) {
        await wait(2);
        total += (await seat.call('seek', target)) ?? Infinity;
      }
      return isFinite(total) ? total / TARGETS.length : null;
    });
    const figures = figuresOf(players, (player) => medianOf(times[player]));
    const against = bestPeer(figures);
    rows.push({ name: `Seek, ${FORMAT_NAMES[format]}`, unit: 'ms', figures, against });
  }
  return rows;
};
