import { startOrigin, type Origin } from '../../src/origin';
import { cdn, isManifest } from '../support/cdn';
import { assertSmooth, Gallery, type Viewing } from '../support/gallery';

interface Case {
  addressing: 'timeline' | 'number';
  /** How many seconds fast the TV's clock is. */
  tv?: number;
  /** How old the manifest is. With `once`, only the first is. */
  held?: number;
  once?: boolean;
  /** The headers that the page may read. */
  reads?: string;
  /** Whether the CDN writes its own `Date`, as well as an `Age`. */
  redates?: boolean;
  /** Whether the manifest was written once, days ago. */
  unchanging?: boolean;
  timeServer?: 'up' | 'down';
  /** Whether media times count from 1970. */
  epoch?: boolean;
}

const DAY = 86_400;
const CASES: Case[] = [
  { addressing: 'number', tv: 120 },
  { addressing: 'number', tv: -120 },
  { addressing: 'number', tv: -1e9, reads: 'Date', unchanging: true },
  { addressing: 'number', tv: 120, reads: 'Date', timeServer: 'down' },
  { addressing: 'number', tv: 120, held: 60, reads: 'Date', timeServer: 'up' },
  { addressing: 'number', unchanging: true },
  { addressing: 'number', held: 60, reads: 'Date' },
  { addressing: 'number', held: 60, reads: 'Date, Age', redates: true },
  { addressing: 'number', tv: 120, held: 60, reads: 'Age' },
  { addressing: 'number', tv: -120, held: 60, reads: 'Date, Age' },
  { addressing: 'number', tv: -120, held: 60, reads: 'Date, Age', redates: true },
  { addressing: 'timeline', tv: 120, held: 10, reads: 'Date' },
  { addressing: 'timeline', tv: -15, epoch: true },
  { addressing: 'timeline', tv: -DAY, epoch: true },
  { addressing: 'timeline', tv: DAY, epoch: true },
  { addressing: 'timeline', held: 15, once: true },
];

const origins: Origin[] = [];

async function channelFor(given: Case) {
  const { addressing, tv = 0, held = 0, reads = 'Content-Length', timeServer } = given;
  const now = () => Date.now() - 1000 * tv;
  // The same channel twice: as it is, and as it was when the CDN took its copy.
  let lag = 0;
  const began = now();
  let isSettingUp = true;
  const [origin, past] = await Promise.all(
    [() => 0, () => lag].map((by) =>
      startOrigin({ now: () => (isSettingUp ? began : now() - by()) }),
    ),
  );
  origins.push(origin, past);
  const age = given.epoch ? Math.floor(began / 1000) : 600;
  const options = { addressing, age, rungs: ['red'], utcTiming: !!timeServer } as const;
  const [fresh, old] = [origin, past].map((each) => each.channel(options).dash);
  [isSettingUp, lag] = [false, 1000 * held];
  if (timeServer === 'down') origin.faults.add({ match: { kind: 'time' }, status: 503 });

  return cdn(origin, fresh, async (visit) => {
    if (!isManifest(visit.path)) return visit.fetch();
    const reply = await visit.fetch(old);
    const headers = {
      'Access-Control-Expose-Headers': reads,
      Date: new Date(now() - (given.redates ? 0 : lag)).toUTCString(),
      Age: String(lag / 1000),
    };
    if (given.once) lag = 0;
    const published = `publishTime="${new Date(began - 3000 * DAY).toISOString()}"`;
    const body = String(reply.body)
      .replace(past.url, origin.url)
      .replace(/publishTime="[^"]*"/, (own) => (given.unchanging ? published : own));
    return { ...reply, headers, body };
  });
}

const nameOf = (given: object) => JSON.stringify(given).replace(/["{}]/g, '');

describe('live DASH, whatever the clocks say', () => {
  const gallery = new Gallery();
  after(() => Promise.all(origins.map((origin) => origin.close())));

  for (const cases of [CASES.slice(0, 8), CASES.slice(8)]) {
    describe('from the start', () => {
      let seen: Record<string, Viewing>;
      before(async () => {
        const items = {};
        for (const given of cases) items[nameOf(given)] = { url: await channelFor(given) };
        await gallery.open(items);
        seen = await gallery.played(10);
      });
      after(() => gallery.close());
      for (const name of cases.map(nameOf)) it(`plays ${name}`, () => assertSmooth(seen[name], 10));
    });
  }

  // https://github.com/Dash-Industry-Forum/dash.js/issues/3752
  describe("when the TV's clock is set, forward and then back, in mid-play", () => {
    let seen: Record<string, Viewing>;
    before(async () => {
      const items = {
        number: { url: await channelFor({ addressing: 'number', tv: -120, reads: 'Date' }) },
        timeline: { url: await channelFor({ addressing: 'timeline', tv: -120 }) },
        'a time server': {
          url: await channelFor({ addressing: 'number', tv: -120, timeServer: 'up' }),
        },
        HLS: { url: origins.at(-1)!.channel({ rungs: ['red'] }).hls },
      };
      await gallery.open(items);
      for (const [played, step] of [
        [2, 120],
        [10, -240],
      ]) {
        await gallery.played(played);
        await gallery.page.run((seconds) => {
          const { now } = Date;
          Date.now = () => now() + 1000 * seconds;
        }, step);
      }
      seen = await gallery.played(20, 25_000);
    });
    after(() => gallery.close());
    for (const name of ['number', 'timeline', 'a time server', 'HLS']) {
      it(`plays on: ${name}`, () => assertSmooth(seen[name], 20));
    }
  });
});
