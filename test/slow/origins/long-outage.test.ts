import assert from 'node:assert/strict';
import { startOrigin, type Origin } from '../../../src/origin';
import { until } from '../../../src/testing/lab/until';
import { Gallery, type Viewing } from '../../support/gallery';

const OUTAGE = 75;
const AFTERWARDS = 60;
const KINDS = ['smooth', 'dash', 'hls', 'numbered dash'];

describe(`a live channel with a 60 s window, after ${OUTAGE} s with no network`, function () {
  this.timeout(200_000);
  const gallery = new Gallery();
  let origin: Origin;
  let seen: Record<string, Viewing>;
  let endedAt: number;

  before(async () => {
    origin = await startOrigin();
    const options = { window: 60, rungs: ['red'] } as const;
    const { smooth, dash, hls, edge } = origin.channel(options);
    const numbered = origin.channel({ ...options, addressing: 'number' }).dash;
    const urls = [smooth, dash, hls, numbered];
    await gallery.open(Object.fromEntries(KINDS.map((kind, i) => [kind, { url: urls[i] }])));
    await gallery.played(3);
    const pass = (seconds: number, from = edge()) =>
      until(() => edge() >= from + seconds, { timeout: 100_000, explain: () => 'time to pass' });
    origin.faults.outage(true);
    await pass(OUTAGE);
    origin.faults.outage(false);
    endedAt = Date.now();
    await pass(AFTERWARDS);
    seen = await gallery.look();
  });
  after(() => gallery.close().finally(() => origin.close()));

  for (const kind of KINDS) {
    it(`comes back, and stays: ${kind}`, () => {
      const { stills, troubles, state } = seen[kind];
      const [outage, ...later] = stills.filter(({ to }) => to > endedAt);
      if (process.env.SMP_VERBOSE) console.log(kind, (outage.to - endedAt) / 1000, later, troubles);
      assert.equal(state, 'playing');
      // One spinner and one jump to the edge, with no remedy from the watchdog.
      const kinds = troubles.map((trouble) => trouble.split(' ')[0]);
      assert.deepEqual(kinds, ['spinner', 'behind', 'jump'], troubles.join('\n'));
    });
  }
});
