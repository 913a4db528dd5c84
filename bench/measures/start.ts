import { FULL_LADDER, type Origin } from '../../src/origin';
import { FORMAT_NAMES, FORMATS, type Format, type PlayerId } from '../players';
import { wait, type Stage } from '../stage';
import { bestPeer, figuresOf, interleave, medianOf, relativeTarget } from './measure';
import type { Measure, Row } from './measure';

type Kind = 'on demand' | 'live' | 'protected';
/** Our own further ways to start, which run in the same rounds as the cold starts. */
type WarmStart = 'Start after preload' | 'Channel change' | 'Start on a later launch';

const REPEATS = 7;
const rungs = FULL_LADDER;

function streamOf(origin: Origin, kind: Kind) {
  if (kind === 'live') return origin.channel({ rungs, window: 60 });
  return origin.title({ rungs, duration: 600, protection: kind === 'protected' ? {} : undefined });
}

async function coldStart(stage: Stage, player: PlayerId, format: Format, kind: Kind) {
  const seat = await stage.seatOne(player, format);
  return seat.call(
    'start',
    seat.item(streamOf(stage.origin, kind), { protected: kind === 'protected' }),
  );
}

async function warmStart(stage: Stage, way: WarmStart, format: Format, kind: Kind) {
  const seat = await stage.seatOne('smp', format);
  const newItem = () =>
    seat.item(streamOf(stage.origin, kind), { protected: kind === 'protected' });
  if (way !== 'Start after preload') {
    await seat.call('start', newItem());
    await wait(2.5);
  }
  if (way === 'Start on a later launch') await stage.relaunch(seat);
  const item = newItem();
  if (way !== 'Start on a later launch') {
    await seat.call('preload', item);
    await wait(1.5);
  }
  return seat.call('start', item);
}

/** From `load` to the third frame. */
export const start =
  (kind: Kind, ways: readonly WarmStart[]): Measure =>
  async (run) => {
    const { players, repeats = REPEATS } = run;
    const stage = await run.stage();
    const warm = players.includes('smp') ? ways : [];
    const rows: Row[] = [];
    let fastest: number | undefined;
    for (const format of FORMATS) {
      const times = await interleave([...players, ...warm], repeats, (entrant) =>
        warm.includes(entrant as WarmStart)
          ? warmStart(stage, entrant as WarmStart, format, kind)
          : coldStart(stage, entrant as PlayerId, format, kind),
      );
      const figures = figuresOf(players, (player) => medianOf(times[player]));
      // Where no peer plays the Smooth stream, their start on DASH is the one to beat.
      fastest = bestPeer(figures) ?? fastest;
      const label = `${FORMAT_NAMES[format]}, ${kind}`;
      rows.push({
        name: `Cold start, ${label}`,
        unit: 'ms',
        figures,
        target: relativeTarget(fastest, 1, 0.75),
      });
      for (const way of warm) {
        const [must, aim] = way === 'Start on a later launch' ? [1, 0.75] : [0.5, 0.35];
        const target = relativeTarget(fastest, must, aim);
        rows.push({
          name: `${way}, ${label}`,
          unit: 'ms',
          figures: { smp: medianOf(times[way]) },
          target,
        });
      }
    }
    return rows;
  };
