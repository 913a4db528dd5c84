import { wait } from '../stage';
import { figuresOf, interleave, medianOf, relativeTarget } from './measure';
import type { Measure } from './measure';

const SETTLING = 6;
const WATCHED = 30;

/** CPU time in script during steady DASH playback, once the buffers are full. */
export const scriptTime: Measure = async ({ stage: open, players, repeats = 3 }) => {
  const stage = await open();
  const entrants = players.filter((player) => player === 'smp' || player === 'shaka');
  const times = await interleave(entrants, repeats, async (player) => {
    const seat = await stage.seatOne(player, 'dash', { bandwidth: 60e6, latency: 0.01 });
    if ((await seat.call('start', seat.item(stage.origin.title({ duration: 600 })))) === null)
      return null;
    await wait(SETTLING);
    const before = await stage.metric('ScriptDuration');
    await wait(WATCHED);
    return ((await stage.metric('ScriptDuration')) - before) * 1000 * (60 / WATCHED);
  });
  const figures = figuresOf(entrants, (player) => medianOf(times[player]));
  const target = relativeTarget(figures.shaka, 1.1, 1);
  return [{ name: 'Script time per minute, DASH', unit: 'ms', figures, target }];
};
