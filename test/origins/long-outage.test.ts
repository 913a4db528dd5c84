import assert from 'node:assert/strict';
import { startOrigin, type Origin } from '../../src/origin';
import { until } from '../../src/lab/until';
import { Gallery, type Viewing } from '../support/gallery';

const OUTAGE = 75;
const AFTERWARDS = 60;
const FORMATS = ['smooth', 'dash', 'hls', 'numbered dash'];
const KINDS = ['refused', 'unanswered'].flatMap((how) =>
  FORMATS.map((format) => `${format}, ${how}`),
);

describe(`a live channel, after ${OUTAGE} s with no network`, function () {
  this.timeout(200_000);
  const gallery = new Gallery();
  let origins: Origin[];
  let seen: Record<string, Viewing>;
  let endedAt: number;

  before(async () => {
    origins = await Promise.all(KINDS.map(() => startOrigin()));
    const channels = origins.map((origin, index) =>
      origin.channel({
        window: /refused/.test(KINDS[index]) ? 60 : 30,
        addressing: /numbered/.test(KINDS[index]) ? 'number' : 'timeline',
        rungs: ['red'],
      }),
    );
    const items = KINDS.map((kind, index) => [
      kind,
      { url: channels[index][/(\w+),/.exec(kind)![1]] },
    ]);
    await gallery.open(Object.fromEntries(items));
    await gallery.played(3);
    const { edge } = channels[0];
    const pass = (seconds: number, from = edge()) =>
      until(() => edge() >= from + seconds, { timeout: 100_000, explain: () => 'time to pass' });
    origins.forEach(({ faults }, index) =>
      /refused/.test(KINDS[index]) ? faults.outage(true) : faults.add({ effect: 'hang' }),
    );
    await pass(OUTAGE);
    origins.forEach((origin) => origin.reset());
    endedAt = Date.now();
    await pass(AFTERWARDS);
    seen = await gallery.look();
  });
  after(() => gallery.close().finally(() => Promise.all(origins.map((origin) => origin.close()))));

  for (const kind of KINDS) {
    it(`comes back, and stays: ${kind}`, () => {
      const { stills, troubles, state } = seen[kind];
      const [outage, ...later] = stills.filter(({ to }) => to > endedAt);
      if (process.env.SMP_VERBOSE) console.log(kind, (outage.to - endedAt) / 1000, later);
      assert.equal(state, 'playing');
      // One spinner and one jump to the edge, with no remedy from the watchdog.
      const kinds = troubles.map((trouble) => trouble.split(' ')[0]);
      assert.deepEqual(kinds, ['spinner', 'behind', 'jump'], troubles.join('\n'));
    });
  }
});
