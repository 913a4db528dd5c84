import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { useOrigin } from '../../support/origin';
import { usePlayerPage } from '../../support/player-page';

declare const shaka, ShakaSmooth, plain;

describe('the Smooth plugin on a plain Shaka player', () => {
  const page = usePlayerPage();
  const origin = useOrigin();
  let folder: string;

  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'smp-tv-'));
    buildSync({
      entryPoints: [join(__dirname, '../../../src/shaka-smooth.ts')],
      outfile: join(folder, 'plugin.js'),
      bundle: true,
      target: 'es2015',
      globalName: 'ShakaSmooth',
    });
  });

  after(() => rmSync(folder, { recursive: true }));

  beforeEach(async () => {
    const scripts = [require.resolve('shaka-player'), join(folder, 'plugin.js')];
    await page.open({ scripts, player: false });
    await page.run(async () => {
      shaka.polyfill.installAll();
      Object.assign(window, { plain: new shaka.Player() });
      await plain.attach(video);
      video.autoplay = true;
      ShakaSmooth.addSmoothSupport(shaka, plain);
    });
  });

  const load = (url: string, config = {}) =>
    page.run(
      async (uri, settings) => {
        plain.configure(settings);
        await plain.load(uri).catch((error) => {
          throw new Error(`${error.code} ${error.data}`);
        });
      },
      url,
      config,
    );

  it('plays a publishing point after one request for its manifest, then a preloaded one', async () => {
    await load(origin.title({ duration: 4, rungs: ['red'] }).smooth.replace('/Manifest', ''));
    await page.waitForColour('red');
    assert.deepEqual(
      origin.journal.filter(({ kind }) => kind !== 'fragment').map((r) => `${r.method} ${r.kind}`),
      ['GET manifest'],
    );

    await page.run(
      async (url) => {
        const preloaded = await plain.preload(url);
        await preloaded.waitForFinish();
        await plain.load(preloaded);
      },
      origin.title({ duration: 4, rungs: ['green'] }).smooth,
    );
    await page.waitForColour('green');
    await page.run(() => void (video.currentTime = 3.8));
    await page.waitFor(() => video.ended);
  });

  it('decrypts 16-byte IVs and a key for each track, which the manifest does not tell of', async () => {
    const protection = { ivSize: 16, keyPerTrack: true } as const;
    const title = origin.title({ duration: 4, rungs: ['red'], protection });
    await load(title.smooth, { drm: { servers: { 'org.w3.clearkey': origin.licenses.clearkey } } });
    await page.waitForColour('red');
    await page.waitForPitch(440);
  });

  it('plays a side-loaded manifest that has no audio configuration, and calls clear media protected', async () => {
    const { smooth } = origin.title({ duration: 4, rungs: ['red'] });
    const other = origin.title({ protection: {} });
    const [text, otherText] = await Promise.all(
      [smooth, other.smooth].map(async (url) => (await fetch(url)).text()),
    );
    const [protection] = /<Protection>.*<\/Protection>/s.exec(otherText)!;
    origin.reset();
    await page.run(
      (manifest) => ShakaSmooth.addSmoothSupport(shaka, plain, { manifest }),
      text
        .replace('CodecPrivateData="1190"', 'CodecPrivateData=""')
        .replace('<StreamIndex', `${protection}$&`),
    );
    await load(smooth, { drm: { clearKeys: other.keys } });
    await page.waitForPitch(440);
    assert.deepEqual(origin.requests({ kind: 'manifest' }), []);
  });

  it('times subtitles from the start of their fragment', async () => {
    await load(origin.title({ duration: 20, rungs: ['red'], subtitles: true }).smooth);
    await page.run(() => {
      video.pause();
      video.currentTime = 10.1;
      plain.selectTextTrack(plain.getTextTracks().find((track) => track.language === 'fr'));
    });
    const times = await page.waitFor(() => {
      const cues = Array.from(video.textTracks).flatMap((track) => Array.from(track.cues ?? []));
      const cue = cues.find((candidate) => (candidate as VTTCue).text.includes('fr 11'));
      return cue && [cue.startTime, cue.endTime];
    });
    assert.deepEqual(times, [11, 11.8]);
  });
});
