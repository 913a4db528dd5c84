import { FULL_LADDER, type Origin, type Title } from '../../src/origin';
import { psshBoxes } from '../../src/origin/protection/pssh';
import type { Item } from '../page/driver';
import { FORMAT_NAMES, FORMATS, type Format, type PlayerId } from '../players';
import { wait, type Seat, type Stage } from '../stage';
import { bestPeer, figuresOf, interleave, medianOf } from './measure';
import type { Measure, Row } from './measure';

type Kind = 'on demand' | 'live' | 'protected';
/** Our own further ways to start, which run in the same rounds as the cold starts. */
type WarmStart = 'Start after preload' | 'Channel change' | 'Start on a later launch';

const REPEATS = 7;
const rungs = FULL_LADDER;

const CLEARKEY_SYSTEMS = [
  '1077efec-c0b2-4d02-ace3-3c1e52e2fb4b',
  'e2719d58-a985-b3c9-781a-b030af78d30e',
];

/** The origin names PlayReady and Widevine, and the peers use only a system that is named. */
async function offerClearKey(origin: Origin, { dash, keys }: Title): Promise<string> {
  const header = { keyIds: Object.keys(keys), scheme: 'cenc', originUrl: origin.url } as const;
  const pssh = `<cenc:pssh>${psshBoxes(header).common.toString('base64')}</cenc:pssh>`;
  const systems = [...CLEARKEY_SYSTEMS];
  const body = (await (await fetch(dash)).text()).replace(
    /<ContentProtection schemeIdUri="urn:uuid:[^]*?<\/ContentProtection>/g,
    () => {
      systems.reverse();
      return `<ContentProtection schemeIdUri="urn:uuid:${systems[0]}" value="ClearKey1.0">${pssh}</ContentProtection>`;
    },
  );
  const url = new URL('clearkey.mpd', dash);
  origin.route(url.pathname, () => ({ type: 'application/dash+xml', body }));
  return url.href;
}

/** A stream that nothing has seen before, so that no cache can help. */
async function newItem({ origin }: Stage, seat: Seat, kind: Kind): Promise<Item> {
  if (kind === 'live') return seat.item(origin.channel({ rungs, window: 60 }));
  if (kind === 'on demand') return seat.item(origin.title({ rungs, duration: 600 }));
  const title = origin.title({ rungs, duration: 600, protection: {} });
  const dash = await offerClearKey(origin, title);
  return seat.item({ smooth: title.smooth, dash }, { protected: true });
}

async function coldStart(stage: Stage, player: PlayerId, format: Format, kind: Kind) {
  const seat = await stage.seatOne(player, format);
  return seat.call('start', await newItem(stage, seat, kind));
}

async function warmStart(stage: Stage, way: WarmStart, format: Format, kind: Kind) {
  const seat = await stage.seatOne('smp', format);
  if (way !== 'Start after preload') {
    await seat.call('start', await newItem(stage, seat, kind));
    await wait(2.5);
  }
  const item = await newItem(stage, seat, kind);
  if (way === 'Start on a later launch') await stage.relaunch(seat);
  else {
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
      // Where no peer plays the Smooth stream, their start on DASH stands in.
      fastest = bestPeer(figures) ?? fastest;
      const label = `${FORMAT_NAMES[format]}, ${kind}`;
      rows.push({ name: `Cold start, ${label}`, unit: 'ms', figures, against: fastest });
      for (const way of warm) {
        rows.push({
          name: `${way}, ${label}`,
          unit: 'ms',
          figures: { smp: medianOf(times[way]) },
          against: fastest,
        });
      }
    }
    return rows;
  };
