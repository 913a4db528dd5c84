import assert from 'node:assert/strict';
import type { TitleOptions } from '../../../src/origin';
import { download, samplesOf, smoothFragments, statusOf, textAt, useStillOrigin } from './support';

const footage: TitleOptions['footage'] = {
  scenes: ['high-passes', 'winter-wood'],
  subtitles: { en: ['First line', 'Salt & <ice>'] },
};

describe("the origin's footage", () => {
  const { origin } = useStillOrigin();

  it('shows its scenes in turn, each fragment from a key frame', async () => {
    const { dash } = origin.title({ footage });
    const fragment = async (n: number) => samplesOf(await download(`dash/video/n${n}.m4s`, dash));
    const [first, otherScene, roundAgain] = await Promise.all([1, 3, 5].map(fragment));
    for (const samples of [first, otherScene]) {
      assert.equal(samples.map(({ isSync }) => isSync).lastIndexOf(true), 0);
    }
    assert.notDeepEqual(first[0].data, otherScene[0].data);
    assert.deepEqual(first[0].data, roundAgain[0].data);
  });

  it('has a line of subtitles in each fragment, as text', async () => {
    const fragments = await smoothFragments(origin.title({ footage }).smooth, 'text-en');
    assert.match(await textAt(fragments[1].url), />Salt &amp; &lt;ice&gt;</);
    assert.match(await textAt(fragments[2].url), />First line</);
  });

  it('gives a signed picture its role in DASH, and leaves it out of HLS', async () => {
    const title = origin.title({ footage: { ...footage, signed: ['last-lighthouse-signed'] } });
    assert.match(await textAt(title.dash), /<Role [^>]*value="sign"/);
    assert.doesNotMatch(await textAt(title.hls), /signed/);
  });

  it('has a thumbnail for each scene, up to the end', async () => {
    const { dash } = origin.title({ footage, duration: 12 });
    assert.deepEqual((await textAt('thumbnails.vtt', dash)).trim().split(/\n+/).slice(1), [
      ...['00:00:00.000 --> 00:00:08.000', 'sprite.jpg#xywh=0,0,320,180'],
      ...['00:00:08.000 --> 00:00:12.000', 'sprite.jpg#xywh=1280,360,320,180'],
    ]);
    assert.equal((await download('sprite.jpg', dash)).toString('hex', 0, 2), 'ffd8');
  });

  it('says what is wrong with footage that it cannot cut', () => {
    assert.throws(() => origin.title({ footage, fragmentDuration: 2 }), /only every 4 s/);
    assert.throws(() => origin.title({ footage: { scenes: [] } }), /at least one scene/);
    assert.throws(() => origin.title({ footage: { scenes: ['x' as never] } }), /no scene "x"/);
  });
});

describe('a stream that takes a token', () => {
  const { origin } = useStillOrigin();

  it('refuses its manifest and its fragments with 403 unless the token is admitted', async () => {
    origin.title({ name: 'locked', admits: (token) => token === 'good' });
    for (const path of ['dash.mpd', 'dash/red/n1.m4s', 'smooth.ism/Manifest']) {
      const statuses = ['token=good/', 'token=old/', ''].map((token) =>
        statusOf(`${origin.url}/streams/locked/${token}${path}`),
      );
      assert.deepEqual(await Promise.all(statuses), [200, 403, 403], path);
    }
  });
});
