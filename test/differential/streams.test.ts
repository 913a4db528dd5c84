import assert from 'node:assert/strict';
import { parseArgs } from 'node:util';
import type { Outcome, PlayerName } from './page/outcome';
import { Stage } from './stage';
import { FFMPEG_STREAMS } from './streams/ffmpeg';
import { LIVE_STREAMS } from './streams/live';
import { ODD_STREAMS } from './streams/oddities';
import { PACKAGER_STREAMS } from './streams/packager';
import { sharedStreams } from './streams/shared';
import type { Stream, Television } from './streams/stream';
import { UNUSUAL_STREAMS } from './streams/unusual';
import { failures, shortfalls, unproven } from './verdict';

const SIDE_BY_SIDE = Number(process.env.SMP_SIDE_BY_SIDE) || 8;

const OWN = {
  live: LIVE_STREAMS,
  packager: PACKAGER_STREAMS,
  ffmpeg: FFMPEG_STREAMS,
  odd: ODD_STREAMS,
  unusual: UNUSUAL_STREAMS,
};
const SHARED = process.env.SMP_SHARED ? ['corpus', 'cases', 'streams'] : [];

type Outcomes = Record<PlayerName, Outcome>;

describe('Never worse than plain Shaka:', function () {
  // Each trial has limits of its own, and a test also waits for its turn.
  this.timeout(0).slow(Infinity);
  const trials = new Map<Mocha.Test, () => Promise<Outcomes>>();
  let stage: Stage;

  before(async () => {
    stage = await Stage.open();
    // Mocha runs one test at a time, so the trials run ahead of the tests that judge them.
    const waiting = [...trials].filter(([test]) => isWanted(test.fullTitle()));
    const work = async () => {
      for (let next; (next = waiting.shift());) await next[1]().catch(() => undefined);
    };
    for (let count = 0; count < SIDE_BY_SIDE; count++) void work();
  });
  after(() => stage?.close());

  function compare(source: string, stream: Stream, television?: Television) {
    let outcomes: Promise<Outcomes> | undefined;
    const trial = () => (outcomes ??= stage.play(stream, television));
    const test =
      it(`${source}/${stream.name}${television ? ` on ${television}` : ''}`, async () => {
        const { shaka, smp } = await trial();
        const beyond = failures(shaka);
        if (beyond.length) {
          const ours = failures(smp).join('; ') || 'none';
          const note = `PLAIN SHAKA FAILS ${beyond.join('; ')}. Our failures: ${ours}`;
          test.title += ` [${note.replace(/\s+/g, ' ')}]`;
        }
        const unmet = source in OWN ? unproven(stream, shaka, smp) : [];
        const problems = [...new Set([...shortfalls(shaka, smp), ...unmet])];
        if (problems.length || process.env.SMP_VERBOSE) {
          const logs = ['Ours:', ...smp.log, 'Plain Shaka:', ...shaka.log];
          const story = [...problems, '', ...logs].join('\n       ');
          if (problems.length)
            throw Object.assign(new assert.AssertionError({ message: story }), {
              stack: '',
              showDiff: false,
            });
          console.log(story);
        }
      });
    trials.set(test, trial);
  }

  const sources = [...Object.entries(OWN), ...SHARED.map((part) => [part, sharedStreams(part)])];
  for (const [source, streams] of sources as [string, Stream[]][]) {
    for (const stream of streams) {
      for (const television of [undefined, ...(stream.televisions ?? [])]) {
        compare(source, stream, television);
      }
    }
  }
});

/** Mocha does not tell a suite which of its tests will run. */
function isWanted(title: string) {
  const { values } = parseArgs({
    strict: false,
    options: { grep: { type: 'string', short: 'g' }, invert: { type: 'boolean', short: 'i' } },
  });
  return new RegExp(String(values.grep ?? '')).test(title) !== Boolean(values.invert);
}
