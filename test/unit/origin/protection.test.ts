import assert from 'node:assert/strict';
import { createDecipheriv } from 'node:crypto';
import {
  boxes,
  download,
  samplesOf,
  smoothFragments,
  statusOf,
  textAt,
  useStillOrigin,
  uuidBox,
} from './support';

/** Decrypts `cenc` video, given the body of its `senc` or PIFF box. */
function decrypt(fragment: Buffer, senc: Buffer, key: string, ivSize: number) {
  let at = 8;
  const samples = samplesOf(fragment).map(({ data }) => {
    const iv = Buffer.concat([senc.subarray(at, (at += ivSize))], 16);
    const aes = createDecipheriv('aes-128-ctr', Buffer.from(key, 'hex'), iv);
    const parts = [];
    let read = 0;
    for (let count = senc.readUInt16BE((at += 2) - 2); count > 0; count--, at += 6) {
      parts.push(data.subarray(read, (read += senc.readUInt16BE(at))));
      parts.push(aes.update(data.subarray(read, (read += senc.readUInt32BE(at + 2)))));
    }
    return Buffer.concat(parts);
  });
  assert.equal(at, senc.length);
  return Buffer.concat(samples);
}

describe("the origin's protection", () => {
  const context = useStillOrigin();
  const aTitle = (protection = {}) => context.origin.title({ rungs: ['red'], protection });
  const firstFragment = async (url: string) => download((await smoothFragments(url))[0].url);

  for (const ivSize of [8, 16] as const) {
    it(`writes PIFF with ${ivSize}-byte IVs that decrypts to the clear samples`, async () => {
      const { smooth, keys } = aTitle({ ivSize });
      const fragment = await firstFragment(smooth);
      const [clear] = boxes(await firstFragment(context.origin.demo.clip.smooth), 'mdat');
      assert.ok(!boxes(fragment, 'mdat')[0].equals(clear));
      assert.ok(
        decrypt(fragment, uuidBox(fragment, 'a2394f52')!, Object.values(keys)[0], ivSize).equals(
          clear,
        ),
      );
      assert.deepEqual(boxes(fragment, 'senc'), []);
    });
  }

  it('points saio at the first IV', async () => {
    const fragment = await firstFragment(aTitle({ smoothBoxes: 'both' }).smooth);
    const [senc] = boxes(fragment, 'senc');
    assert.equal(boxes(fragment, 'saio')[0].readUInt32BE(8), fragment.indexOf(senc) + 8);
    assert.deepEqual(uuidBox(fragment, 'a2394f52'), senc);
  });

  it('names the key as a little-endian GUID in the PlayReady header', async () => {
    const { smooth, keys } = aTitle();
    const [, object] = /<ProtectionHeader .*?>(.*?)</.exec(await textAt(smooth))!;
    const header = Buffer.from(object, 'base64').toString('utf16le', 10);
    assert.match(Object.keys(keys)[0], /^a1b2c3d4e5f60718293a/);
    assert.match(
      Buffer.from(/<KID>(.*?)</.exec(header)![1], 'base64').toString('hex'),
      /^d4c3b2a1f6e51807293a/,
    );
    assert.ok(header.includes(`<LA_URL>${context.origin.licenses.playready}<`));
  });

  it('leaves the lead clear, then changes key on schedule', async () => {
    const { dash } = aTitle({ clearLead: 2, rotateEvery: 4 });
    const [lead, second, third, fourth] = await Promise.all(
      [1, 2, 3, 4].map(async (number) =>
        boxes(await download(`dash/red/n${number}.m4s`, dash), 'sgpd'),
      ),
    );
    assert.deepEqual(lead, []);
    assert.notDeepEqual(second, third);
    assert.deepEqual(third, fourth);
  });

  it('offers no Smooth form of what Smooth cannot express', async () => {
    assert.equal(await statusOf(aTitle({ scheme: 'cbcs' }).smooth), 404);
  });

  describe('licence server', () => {
    const base64Url = (hex: string) => Buffer.from(hex, 'hex').toString('base64url');
    const challenge = (keyId = Object.keys(context.origin.demo.protected.keys)[0]) =>
      JSON.stringify({ kids: [base64Url(keyId)] });
    const post = (body = challenge(), headers = {}) =>
      fetch(context.origin.licenses.clearkey, { method: 'POST', body, headers });

    it('grants the key that was asked for', async () => {
      const { keys } = await (await post()).json();
      assert.equal(keys[0].k, base64Url(Object.values(context.origin.demo.protected.keys)[0]));
    });

    it("knows other streams' keys only when given them", async () => {
      const keyId = '11'.repeat(16);
      assert.equal((await post(challenge(keyId))).status, 403);
      context.origin.licenses.script({ keys: { [keyId]: '22'.repeat(16) } });
      assert.equal((await post(challenge(keyId))).status, 200);
    });

    it('can demand a header, and answer only once', async () => {
      context.origin.licenses.script({ headers: { 'X-Token': 'right' }, answers: 1 });
      const statuses = [];
      for (const token of ['wrong', 'right', 'right'])
        statuses.push((await post(challenge(), { 'X-Token': token })).status);
      assert.deepEqual(statuses, [401, 200, 403]);
    });

    it('can demand a JSON envelope', async () => {
      context.origin.licenses.script({ envelope: true });
      assert.equal((await post()).status, 400);
      const { license } = await (
        await post(JSON.stringify({ challenge: btoa(challenge()) }))
      ).json();
      assert.equal(JSON.parse(atob(license)).keys.length, 1);
    });

    it('refuses a PlayReady challenge that is still in UTF-16', async () => {
      const kid = Buffer.from('d4c3b2a1f6e51807293a000000000000', 'hex').toString('base64');
      const send = (encoding: BufferEncoding) =>
        statusOf(context.origin.licenses.playready, {
          method: 'POST',
          body: Buffer.from(`<AcquireLicense><KID>${kid}</KID></AcquireLicense>`, encoding),
        });
      assert.deepEqual([await send('utf8'), await send('utf16le')], [200, 400]);
    });
  });
});
