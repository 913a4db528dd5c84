import assert from 'node:assert/strict';
import type { TitleOptions } from '../../../src/origin';
import { concat, readFragment, samplesWithin, splitSegment } from '../../../src/smooth';
import { useOrigin } from '../../support/origin';
import { hex } from './builders';
import { box, boxesOf, contentOf, fragment, sample } from './mp4';

/** All that a decoder is told of a segment's samples, however they are grouped. */
function contentsOf(segment: Uint8Array) {
  const { chunks } = readFragment(segment);
  return {
    samples: chunks.flatMap(({ samples }) => samples),
    data: hex(concat(chunks.flatMap(({ data }) => data))),
    ivs: hex(concat(chunks.map(({ encryption }) => encryption?.entries ?? []))),
  };
}

const startOf = (segment: Uint8Array) => Number(contentOf(segment, 'tfdt').readBigUInt64BE(4));

describe('splitting a segment in two', () => {
  const origin = useOrigin();

  async function aSegment(options: TitleOptions = {}) {
    const url = new URL('dash/red/t180000.m4s', origin.title(options).dash);
    return new Uint8Array(await (await fetch(url)).arrayBuffer());
  }

  for (const [kind, options] of [
    ['a clear', {}],
    ['a cenc', { protection: { ivSize: 16 } }],
  ] as const) {
    it(`keeps every sample of ${kind} segment, in its place in time`, async () => {
      const whole = await aSegment(options);
      const [lead, rest] = splitSegment(whole, 10)!;
      assert.equal(contentsOf(lead).samples.length, 10);
      assert.deepEqual(contentsOf(concat([lead, rest])), contentsOf(whole));
      assert.deepEqual([startOf(lead), startOf(rest)], [180000, 180000 + 10 * 3600]);
    });
  }

  it('gives the same lead from what has arrived as from the whole', async () => {
    const whole = await aSegment();
    const partial = whole.slice().fill(0, 30_000);
    const [count, all] = samplesWithin(partial, 30_000);
    assert.equal(all, 50);
    assert.deepEqual(splitSegment(partial, count)![0], splitSegment(whole, count)![0]);
    assert.notDeepEqual(splitSegment(partial, count + 1)![0], splitSegment(whole, count + 1)![0]);
  });

  it('leaves an event in front of the first part only', async () => {
    const parts = splitSegment(concat([box('emsg', Buffer.from('hello')), await aSegment()]), 10)!;
    const events = parts.map((part) => boxesOf(part).filter(({ type }) => type === 'emsg').length);
    assert.deepEqual(events, [1, 0]);
  });

  it('declines what it could not write again', async () => {
    const plain = await aSegment();
    assert.equal(splitSegment(await aSegment({ protection: { rotateEvery: 2 } }), 10), undefined);
    assert.equal(splitSegment(concat([plain, plain]), 10), undefined);
    assert.equal(splitSegment(fragment({ samples: [sample('no'), sample('time')] }), 1), undefined);
  });
});
