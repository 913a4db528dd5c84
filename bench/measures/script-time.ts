import { wait } from '../stage';
import { figuresOf, interleave, medianOf } from './measure';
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
    const read = async () => ({
      script: await stage.metric('ScriptDuration'),
      all: await stage.metric('TaskDuration'),
    });
    const before = await read();
    await wait(WATCHED);
    const after = await read();
    const perMinute = (key: 'script' | 'all') => (after[key] - before[key]) * 1000 * (60 / WATCHED);
    return { script: perMinute('script'), all: perMinute('all') };
  });
  const figuresFor = (key: 'script' | 'all') =>
    figuresOf(entrants, (player) => medianOf(times[player].map((time) => time?.[key])));
  const figures = figuresFor('script');
  return [
    { name: 'Script time per minute, DASH', unit: 'ms', figures, against: figures.shaka },
    { name: 'All main-thread time per minute, DASH', unit: 'ms', figures: figuresFor('all') },
  ];
};
