import { FULL_LADDER } from '../../src/origin';
import type { Glance } from '../page/viewer';
import { FORMAT_NAMES, FORMATS, type PlayerId } from '../players';
import { wait } from '../stage';
import { bestPeer, figuresOf } from './measure';
import type { Measure, Row } from './measure';
import { bitrateShown, frozenTime } from './viewing';

/** In Mbit/s. The search for the default selection's weights never saw this link. */
const STEPS = [4, 1.2, 6, 0.7, 2.5];
const STEP_DURATION = 24;

/** The players run side by side, each on its own copy of the link. */
export const steppingLink: Measure = async ({ stage: open, players }) => {
  const stage = await open();
  const rows: Row[] = [];
  const linkAt = (rate = 0) => ({ bandwidth: rate * 1e6, latency: 0.08 });
  for (const format of FORMATS) {
    const seats = await stage.seat(players, format, linkAt(STEPS[0]));
    const title = stage.origin.title({ rungs: FULL_LADDER, duration: 1800 });
    for (const seat of seats) {
      await seat.call('load', seat.item(title));
      await seat.call('watch');
    }
    for (const rate of STEPS) {
      for (const { cdn } of seats) cdn.link.shape(linkAt(rate));
      await wait(STEP_DURATION);
    }
    const seen = new Map<PlayerId, Glance[]>();
    for (const seat of seats) {
      seen.set(
        seat.player,
        (await seat.call('glances')).filter(({ position }) => position > 0),
      );
    }
    const summarise = (summary: (glances: Glance[]) => number) =>
      figuresOf(players, (player) => {
        const glances = seen.get(player) ?? [];
        return glances.length > 1 ? summary(glances) : null;
      });
    const figures = summarise((glances) => bitrateShown(glances) / 1000);
    const against = bestPeer(figures, Math.max);
    const link = `on a stepping link, ${FORMAT_NAMES[format]}`;
    rows.push(
      { name: `Bitrate shown ${link}`, unit: 'kbit/s', figures, against, higherIsBetter: true },
      { name: `Stalled ${link}`, unit: 's', figures: summarise(frozenTime) },
    );
  }
  return rows;
};
