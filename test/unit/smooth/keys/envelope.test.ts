import assert from 'node:assert/strict';
import { isEnveloped } from '../../../../src/decoders/shaka/smooth';
import { parseManifest } from '../../../../src/smooth';
import { envelopeHeader, seal } from '../../../support/smooth-routes';
import { assertRefused, c, hex, manifest, protection, streamIndex } from '../builders';
import { fragment, samplesOf } from '../mp4';
import { usePlugin } from '../plugin-rig';

const SYSTEM = 'B47B251A-2409-4B42-958E-08DBAE7B4EE9';
const [KEY, NEXT_KEY, IV] = ['key', 'next', 'iv'].map((fill) => Buffer.alloc(16, fill));
const header = envelopeHeader('https://keys.test/?\n   kid=1&amp;a=b', IV);
const KEY_URL = 'https://keys.test/?kid=1&a=b';

const listing = (count: number, protectedBy = header) =>
  manifest(
    { IsLive: 'true' },
    streamIndex('video', { chunks: c({ d: 2e7, r: count }) }),
    protectedBy,
  );

// https://github.com/google/ExoPlayer/issues/964
describe('AES-128 envelope encryption', () => {
  const aPlugin = usePlugin();

  async function aChannel(key = KEY) {
    const rig = aPlugin().serve(listing(15));
    rig.files.set(KEY_URL, key);
    const { video } = (await rig.start()).variants[0];
    const index = await rig.indexOf(video);
    const play = async (number: number, body: Buffer) =>
      String(samplesOf(await rig.download(index.get(number), body))[0].data);
    return { rig, video, index, play };
  }

  it('is read from elements in the header, or from the same in base64', () => {
    const inner = /<ContentProtection.*<\/ContentProtection>/s.exec(header)![0];
    for (const form of [header, protection([`{${SYSTEM}}`, Buffer.from(inner)])]) {
      const { keyUrl, iv } = parseManifest(listing(1, form)).protection!.envelope!;
      assert.deepEqual([keyUrl, hex(iv)], [KEY_URL, hex(IV)]);
    }
  });

  it('is refused by name where it cannot be followed', () => {
    for (const form of [
      header.replace(/IV="\w+"/, ''),
      header.replace('aes128-cbc', 'aes128-gcm'),
      header.replace('kid=1', 'kid=$$Number$$'),
      protection([SYSTEM, Buffer.of(1, 2, 3)]),
    ]) {
      assertRefused(
        () => parseManifest(listing(1, form)),
        'UNSUPPORTED_FORMAT',
        /AES-128 envelope/,
      );
    }
  });

  it('needs no key system, and leaves alone a fragment that is not in it', async () => {
    const { video, index, play } = await aChannel();
    assert.deepEqual([video.encrypted, isEnveloped(index.get(0))], [false, true]);
    assert.deepEqual(
      [await play(0, seal(fragment(), KEY, IV)), await play(1, fragment())],
      ['one', 'one'],
    );
  });

  it('follows a change of key in a live manifest, and back, fetching each key once', async () => {
    const { rig, play } = await aChannel();
    rig.files.set('http://cdn.test/a.ism/next', NEXT_KEY);
    await rig.serve(listing(16, envelopeHeader('next', IV))).clock.elapse(4.1);
    for (const key of [KEY, NEXT_KEY, KEY, NEXT_KEY])
      assert.equal(await play(15, seal(fragment(), key, IV)), 'one');
    assert.equal(rig.requested.filter((url) => /kid|next/.test(url)).length, 2);
  });

  it('says that the key is wrong, or is no key', async () => {
    const sealed = seal(fragment(), KEY, IV);
    await assert.rejects((await aChannel(NEXT_KEY)).play(0, sealed), /envelope has another key/);
    await assert.rejects((await aChannel(Buffer.from('<html>'))).play(0, sealed), /sent 6 bytes/);
  });
});
