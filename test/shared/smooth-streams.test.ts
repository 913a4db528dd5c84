import assert from 'node:assert/strict';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findFfmpeg } from '../../scripts/media/ffmpeg';
import { until } from '../../src/lab/until';
import { useOrigin } from '../support/origin';
import { usePlayerPage } from '../support/player-page';
import { sharedPath } from '../support/shared';

describe("other packagers' Smooth streams", () => {
  const page = usePlayerPage();
  let output: string;
  let encoder: ChildProcess | undefined;

  before(() => (output = mkdtempSync(join(tmpdir(), 'smp-tv-'))));
  const origin = useOrigin(() => ({
    folders: { '/shared': sharedPath('streams'), '/ffmpeg': output },
  }));
  after(() => rmSync(output, { recursive: true }));
  beforeEach(() => page.open());

  afterEach(async () => {
    if (encoder?.kill()) await once(encoder, 'exit');
    encoder = undefined;
  });

  const notFound = () => origin.journal.filter(({ status }) => status === 404).map((r) => r.path);
  const playsPast = (time: number) =>
    page.waitFor((target) => video.currentTime > target, { args: [time], timeout: 50_000 });

  for (const [name, duration] of [
    ['smooth-clear', 12],
    ['smooth-iis', 8],
    ['smooth-azure', 8.4],
  ] as const) {
    it(`plays ${name} to the end`, async () => {
      await page.load({ url: `${origin.url}/shared/${name}/Manifest` });
      await page.waitForState('playing');
      await page.run(() => void (video.playbackRate = 2));
      await page.waitForState('ended', { timeout: 40_000 });

      // B-frames put the first picture at 0.08 s, and the clock may tick before the jump to it.
      const played = await page.run(() => {
        const last = video.played.length - 1;
        return [video.played.start(last), video.played.end(last)];
      });
      assert.ok(played[0] < 0.2 && Math.abs(played[1] - duration) < 0.2, `played ${played}`);
      assert.ok(await page.run(() => video.getVideoPlaybackQuality().totalVideoFrames > 150));
      assert.deepEqual(notFound(), []);
    });
  }

  it('plays smooth-live-epoch, whose times are above 2^53, with no 404', async () => {
    let began: number | undefined;
    origin.route('/shared/smooth-live-epoch/Manifest', () => {
      const step = Math.min(12, Math.floor((Date.now() - (began ??= Date.now())) / 2000));
      const file = `Manifest.${String(step).padStart(2, '0')}`;
      return { body: readFileSync(sharedPath('streams/smooth-live-epoch', file)) };
    });
    await page.load({ url: `${origin.url}/shared/smooth-live-epoch/Manifest` });
    await playsPast(20);

    assert.deepEqual(notFound(), []);
    assert.deepEqual(await page.events('behindLiveWindow'), []);
  });

  /** Encodes a blue picture and a 660 Hz tone in real time, in fragments of one second. */
  function encode(...muxer: string[]) {
    const input = (source: string) => ['-re', '-f', 'lavfi', '-i', source];
    const coding =
      '-c:v libx264 -preset ultrafast -pix_fmt yuv420p -g 25 -b:v 100k -c:a aac -b:a 48k';
    const sources = [...input('color=blue:320x180:r=25'), ...input('sine=660:r=48000')];
    encoder = spawn(findFfmpeg(), [...sources, ...coding.split(' '), ...muxer], {
      stdio: 'ignore',
    });
  }

  async function watch(path: string) {
    await until(async () => existsSync(join(output, path)), {
      explain: () => `ffmpeg to write ${path}`,
    });
    await page.load({ url: `${origin.url}/ffmpeg/${path}` });
    await page.waitForState('playing');
    await page.waitForColour('blue');
    await page.waitForPitch(660);
    await playsPast((await page.run(() => video.currentTime)) + 8);
    assert.deepEqual(await page.events('error'), []);
  }

  it("plays live from ffmpeg's Smooth muxer", async () => {
    const muxer = '-f smoothstreaming -window_size 6 -min_frag_duration 1000000';
    encode(...muxer.split(' '), join(output, 'smooth'));
    await watch('smooth/Manifest');
    assert.deepEqual(notFound(), []);
  });

  it("finds the video's parameter sets in the first fragment when the manifest has none", async () => {
    // Left to itself, ffmpeg starts the video late by AAC's lead-in, and its manifest does not say so.
    const muxer = '-t 2 -af asetpts=PTS+1024 -x264-params repeat-headers=1 -f smoothstreaming';
    encode(...muxer.split(' '), join(output, 'in-band'));
    await once(encoder!, 'exit');
    const manifest = readFileSync(join(output, 'in-band/Manifest'), 'utf8');
    const body = manifest.replace(/CodecPrivateData="00000001\w+"/, 'CodecPrivateData=""');
    assert.notEqual(body, manifest);
    origin.route('/ffmpeg/in-band/Manifest', () => ({ body }));

    await page.load({ url: `${origin.url}/ffmpeg/in-band/Manifest` });
    await page.waitForColour('blue');
    await page.waitForState('ended');
  });
});
