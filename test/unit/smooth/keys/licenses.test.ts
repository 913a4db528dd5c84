import assert from 'node:assert/strict';
import { readPlayReadyObject } from '../../../../src/smooth/drm/playready';
import {
  c,
  hex,
  manifest,
  PLAYREADY,
  playReadyObject,
  protection,
  streamIndex,
  WIDEVINE,
} from '../builders';
import { box, contentOf, fragment, PIFF, u32 } from '../mp4';
import { usePlugin } from '../plugin-rig';

const D = 20000000n;
const PIFF_PSSH = 'd08a4f1810f34a82b6c832d8aba183d3';
const [ONE, TWO, THREE] = ['01', '02', '03'].map((last) => `00112233445566778899aabbccddee${last}`);

const bytesOf = (id: string) => Buffer.from(id.replaceAll('-', ''), 'hex');
const guidOf = (id: string) => bytesOf(`3322110055447766${id.slice(16)}`).toString('base64');
const objectFor = (...ids: string[]) =>
  playReadyObject(
    `${ids.map((id) => `<KID>${guidOf(id)}</KID>`).join('')}<CUSTOMATTRIBUTES><A>1</A></CUSTOMATTRIBUTES>`,
  );
const headerFor = (...ids: string[]) => protection([PLAYREADY, objectFor(...ids)]);
const pssh = (data: Buffer, type = 'pssh', system = PLAYREADY) =>
  box(type, u32(0), bytesOf(system), u32(data.length), data);

function encrypted({ override = '', seig = '', inMoof = [] as Buffer[] } = {}) {
  const head = override ? [u32(1, 0x108), bytesOf(override)] : [u32(0)];
  const groups = seig
    ? [box('sgpd', u32(1 << 24), Buffer.from('seig'), u32(20, 1, 0x108), bytesOf(seig))]
    : [];
  return fragment({ after: [box(PIFF, ...head, u32(2), Buffer.alloc(16)), ...groups], inMoof });
}

const listing = (to: number, header: string, from = 0) =>
  manifest(
    { IsLive: 'true' },
    streamIndex('video', { chunks: c({ t: BigInt(from + 1000) * D, d: D, r: to - from }) }),
    header,
  );

// https://github.com/Orange-OpenSource/hasplayer.js/issues/95
describe('the Smooth plugin, when the key changes', () => {
  const aPlugin = usePlugin();

  async function aChannel(header = headerFor(ONE)) {
    const rig = aPlugin().serve(listing(15, header));
    const { video } = (await rig.start()).variants[0];
    const index = await rig.indexOf(video);
    /** Gives the key under which the player would decrypt the fragment. */
    const play = async (number: number, body = encrypted()) => {
      const reference = index.get(number);
      const segment = await rig.download(reference, body);
      const init = contentOf(segment, 'tenc') ? segment : rig.initOf(reference);
      return hex(contentOf(init, 'tenc').subarray(8));
    };
    const initData = (system: number) =>
      rig.newDrmInfos.flatMap((infos) =>
        infos[system].initData.map((each) => Buffer.from(each.initData)),
      );
    /** The keys of each new licence, which must be the same under every key system. */
    const asked = () => {
      const keysIn = (data: Buffer) =>
        [ONE, TWO, THREE].filter((id) => data.includes(bytesOf(id))).join();
      const playReady = initData(0).map((data) =>
        readPlayReadyObject(data.subarray(32)).keyIds.join().replaceAll('-', ''),
      );
      assert.deepEqual([initData(1).map(keysIn), initData(2).map(keysIn)], [playReady, playReady]);
      return playReady;
    };
    await play(12);
    return { rig, video, play, asked, initData };
  }

  it("puts a manifest's new key on the fragments that came with it, and the old on those before", async () => {
    const { rig, play, asked } = await aChannel();
    await rig.serve(listing(16, headerFor(TWO))).clock.elapse(4.1);
    assert.deepEqual(asked(), [TWO]);
    assert.deepEqual(
      [await play(14), await play(15), await play(3), await play(15)],
      [ONE, TWO, ONE, TWO],
    );
    assert.deepEqual(asked(), [TWO]);
  });

  it('takes a key listed beside the present one as announced, until that is dropped', async () => {
    const { rig, play } = await aChannel();
    await rig.serve(listing(16, headerFor(ONE, TWO))).clock.elapse(2.1);
    await rig.serve(listing(17, headerFor(TWO))).clock.elapse(2);
    assert.deepEqual([await play(15), await play(16), rig.newDrmInfos.length], [ONE, TWO, 1]);
  });

  it('does not go back to the key of an old copy of the manifest', async () => {
    const { rig, play } = await aChannel();
    await rig.serve(listing(16, headerFor(TWO))).clock.elapse(2.1);
    await rig.serve(listing(15, headerFor(ONE))).clock.elapse(2);
    await rig.serve(listing(17, headerFor(TWO))).clock.elapse(2);
    assert.equal(await play(16), TWO);
  });

  const widevine = Buffer.concat([Buffer.of(0x12, 16), bytesOf(TWO)]);
  for (const [name, header] of [
    ['a pssh box', pssh(objectFor(TWO))],
    ["PIFF's uuid box", pssh(objectFor(TWO), PIFF_PSSH)],
    ["a pssh box of Widevine's alone", pssh(widevine, 'pssh', WIDEVINE)],
  ] as const) {
    for (const naming of [{}, { override: TWO }, { seig: TWO }]) {
      it(`asks once for the key in ${name}, named by ${Object.keys(naming)[0] ?? 'nothing else'}`, async () => {
        const { play, asked } = await aChannel();
        const body = encrypted({ ...naming, inMoof: [header] });
        const key = 'seig' in naming ? ONE : TWO;
        assert.deepEqual(
          [await play(13, body), await play(14, body), await play(2)],
          [key, key, ONE],
        );
        assert.deepEqual(asked(), [TWO]);
      });
    }
  }

  it('asks only for the new key where a fragment has a box for each of two', async () => {
    const { play, asked } = await aChannel();
    const inMoof = [pssh(objectFor(ONE)), pssh(objectFor(TWO))];
    assert.deepEqual([await play(13, encrypted({ inMoof })), asked()], [ONE, [TWO]]);
  });

  it('asks for no key that an earlier licence brought, unless that has expired', async () => {
    const { rig, play, asked } = await aChannel();
    const body = encrypted({ override: TWO, inMoof: [pssh(objectFor(TWO))] });
    rig.reportKeys({ [ONE]: 'usable', [TWO]: 'usable' });
    await play(13, body);
    assert.deepEqual(asked(), []);
    rig.reportKeys({ [ONE]: 'usable', [TWO]: 'expired' });
    await play(14, body);
    assert.deepEqual(asked(), [TWO]);
  });

  it('makes a header for a key that only a fragment names, once the first licence has shown that it lacks it', async () => {
    const { rig, video, play, asked, initData } = await aChannel();
    await play(3, encrypted({ override: TWO }));
    assert.deepEqual(asked(), []);
    rig.reportKeys({ [ONE]: 'usable' });
    assert.deepEqual([asked(), [...video.keyIds]], [[TWO], [ONE]]);
    assert.match(initData(0)[0].toString('utf16le'), /"4.0.0.0".*<CUSTOMATTRIBUTES><A>1<\/A>/);
  });

  it('offers every PlayReady header of a manifest that has one for each key', async () => {
    const { video } = await aChannel(
      protection([PLAYREADY, objectFor(ONE)], [PLAYREADY, objectFor(TWO)]),
    );
    assert.deepEqual(
      video.drmInfos.map(({ initData }) => initData.length),
      [2, 1, 1],
    );
  });
});

// https://github.com/shaka-project/shaka-player/issues/652
describe('the Smooth plugin, given a key for each rung', () => {
  const aPlugin = usePlugin();

  async function allowedAfter(statuses: Record<string, string>) {
    const levels = [{ Bitrate: 1 }, { Bitrate: 2 }, { Bitrate: 3 }];
    const rig = aPlugin().serve(
      manifest({}, streamIndex('video', { levels }), headerFor(ONE, TWO, THREE)),
    );
    Object.assign(rig.media, { readyState: 4, currentTime: 0 });
    [TWO, THREE].forEach((override, index) =>
      // Only the start of a fragment is asked for.
      rig.files.set(
        `http://cdn.test/a.ism/Q(${index + 2})/F(video=0)`,
        encrypted({ override }).subarray(0, -3),
      ),
    );
    const { variants } = await rig.start();
    await rig.download((await rig.indexOf(variants[0].video)).get(0), encrypted({ override: ONE }));
    rig.reportKeys(statuses);
    await rig.clock.elapse(1);
    return {
      allowed: variants.map((variant) => variant.allowedByKeySystem),
      probes: rig.requested.length - 2,
    };
  }

  it('looks at no other rung while every key is usable', async () => {
    const statuses = { [ONE]: 'usable', [TWO]: 'usable', [THREE]: 'usable' };
    assert.deepEqual(await allowedAfter(statuses), { allowed: [true, true, true], probes: 0 });
  });

  it('finds the rung of a key that is restricted or withheld, before it is played', async () => {
    for (const third of [{ [THREE]: 'output-restricted' }, {}]) {
      const statuses = { [ONE]: 'usable', [TWO]: 'usable', ...third };
      assert.deepEqual(await allowedAfter(statuses), { allowed: [true, true, false], probes: 2 });
    }
  });

  it('takes a clear stream to be under no key', async () => {
    const rig = aPlugin().serve(manifest({}, streamIndex('audio'), headerFor(ONE, TWO)));
    const [variant] = (await rig.start()).variants;
    await rig.download((await rig.indexOf(variant.audio)).get(0), fragment());
    rig.reportKeys({ [ONE]: 'output-restricted', [TWO]: 'usable' });
    assert.equal(variant.allowedByKeySystem, true);
  });

  it('bars nothing on a device that reports one made-up key id', async () => {
    assert.deepEqual((await allowedAfter({ '00': 'usable' })).allowed, [true, true, true]);
  });
});
