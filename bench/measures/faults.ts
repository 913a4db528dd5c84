import type { Origin } from '../../src/origin';
import { FORMAT_NAMES, FORMATS, type Format } from '../players';
import { wait, type Seat } from '../stage';
import type { Figures, Measure, Row } from './measure';
import { endsPlaying, frozenTime } from './viewing';

type Everyone = (action: (seat: Seat) => unknown) => Promise<void>;

interface Fault {
  readonly name: string;
  stream(origin: Origin): Record<Format, string>;
  /** Runs once all are playing. What is seen from `watch` until it returns is judged. */
  happen(everyone: Everyone): Promise<void>;
}

const watch = (seat: Seat) => seat.call('watch');

const OUTAGE: Fault = {
  name: 'Frozen after a 30 s outage has ended',
  stream: (origin) => origin.title({ duration: 600 }),
  async happen(everyone) {
    await everyone(({ cdn }) => cdn.faults.outage(true));
    await wait(30);
    await everyone(({ cdn }) => cdn.faults.outage(false));
    await everyone(watch);
    await wait(20);
  },
};

const DEAD_RUNG: Fault = {
  name: 'Frozen by a dead top rung',
  stream: (origin) => origin.title({ duration: 600 }),
  async happen(everyone) {
    await everyone(watch);
    await everyone(({ cdn }) => cdn.faults.add({ match: { rung: 'blue' }, status: 404 }));
    // Long enough for every player's buffer to run out.
    await wait(45);
  },
};

const BEHIND_WINDOW: Fault = {
  name: 'Frozen after pausing past the live window',
  stream: (origin) => origin.channel({ window: 20 }),
  async happen(everyone) {
    await everyone((seat) => seat.call('pause'));
    await wait(35);
    await everyone((seat) => seat.call('play'));
    await everyone(watch);
    await wait(20);
  },
};

/** Seconds of still picture, for the players that are playing again by the end. */
const measure =
  (fault: Fault): Measure =>
  async ({ stage: open, players }) => {
    const stage = await open();
    const rows: Row[] = [];
    for (const format of FORMATS) {
      const seats = await stage.seat(players, format);
      const everyone: Everyone = async (action) => {
        for (const seat of seats) await action(seat);
      };
      const stream = fault.stream(stage.origin);
      await everyone((seat) => seat.call('load', seat.item(stream)));
      await wait(6);
      await fault.happen(everyone);
      const figures: Figures = {};
      await everyone(async (seat) => {
        const glances = await seat.call('glances');
        figures[seat.player] = endsPlaying(glances) ? frozenTime(glances) : null;
      });
      rows.push({ name: `${fault.name}, ${FORMAT_NAMES[format]}`, unit: 's', figures });
    }
    return rows;
  };

export const outage = measure(OUTAGE);
export const deadRung = measure(DEAD_RUNG);
export const behindWindow = measure(BEHIND_WINDOW);
