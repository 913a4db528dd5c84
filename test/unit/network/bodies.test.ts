import assert from 'node:assert/strict';
import { aPlayer } from '../../../src/test-kit';
import { ask } from './ask';

function box(type: string, size = 16, claimed = size) {
  const bytes = Buffer.alloc(size);
  bytes.writeUInt32BE(claimed);
  bytes.write(type, 4);
  return bytes;
}

const WHOLE = Buffer.concat([box('moof'), box('mdat')]);
const CUT = Buffer.concat([box('moof'), box('mdat', 16, 99)]);
const NOISE = Buffer.from('1a45dfa3deadbeefdeadbeefdeadbeef', 'hex');
const NOTHING = Buffer.alloc(0);
const media = { kind: 'fragment', trackType: 'video', time: { start: 0, end: 2 } } as const;
const mp4 = { ...media, container: 'mp4' } as const;

describe('when a body has arrived, after fragments in MP4', () => {
  const cases = [
    ['passes on', 'whole boxes', mp4, WHOLE],
    ['passes on', 'an index', { kind: 'init', purpose: 'index' }, box('sidx')],
    ['passes on', 'WebM', { ...media, container: 'webm' }, NOISE],
    ['passes on', 'an unknown container', media, NOISE],
    ['passes on', 'MP4 that is encrypted as a whole', { ...mp4, enveloped: true }, NOISE],
    [
      'passes on',
      'a range that ends inside a box',
      { ...mp4, headers: { Range: 'bytes=8-39' } },
      CUT,
    ],
    ['passes on', 'the nothing that answers a HEAD', { kind: 'fragment', method: 'HEAD' }, NOTHING],
    ['asks again for', 'MP4 that is cut off', mp4, CUT],
    ['asks again for', 'MP4 that is not', mp4, NOISE],
    ['asks again for', 'an unknown container that shows itself to be MP4, cut off', media, CUT],
    ['asks again for', 'part of a range', { ...mp4, headers: { Range: 'bytes=8-99' } }, CUT],
    ['asks again for', 'an empty fragment', media, NOTHING],
    [
      'asks again for',
      'a web page as a key',
      { kind: 'other', purpose: 'key' },
      Buffer.from('<html>'),
    ],
  ] as const;

  for (const [verb, what, request, body] of cases) {
    it(`${verb} ${what}`, async () => {
      const rig = aPlayer().overNetwork().playing({ duration: 4 }).build();
      await rig.clock.elapse(1);
      rig.loader.script(/asked/, { status: 200, body: new Uint8Array(body).buffer });
      const { urls } = await ask(rig, { url: 'https://cdn.test/asked', ...request });
      assert.equal(urls.length > 1, verb !== 'passes on');
    });
  }
});

describe('when a request that the decoder can do without fails', () => {
  for (const request of [
    { kind: 'fragment', method: 'HEAD' },
    { kind: 'other', purpose: 'clock' },
  ] as const) {
    it(`says so at once: ${JSON.stringify(request)}`, async () => {
      const rig = aPlayer().overNetwork().playing({ duration: 4 }).build();
      await rig.clock.elapse(1);
      rig.loader.script(/asked/, { status: 503 });
      const { urls, code } = await ask(rig, { url: 'https://cdn.test/asked', ...request });
      assert.deepEqual([urls.length, code], [1, 'HTTP_STATUS']);
    });
  }
});
