import assert from 'node:assert/strict';
import { until } from '../../../src/lab/until';
import { useOrigin } from '../../support/origin';
import { usePlayerPage } from '../../support/player-page';
import { envelopeHeader, relay, seal } from '../../support/smooth-routes';
import { assertNoRecovery, assertUndisturbed } from '../../support/stillness';

describe('what Smooth origins do', () => {
  const page = usePlayerPage();
  let stoppedAt: number | undefined;
  const origin = useOrigin(() => ({ now: () => stoppedAt ?? Date.now() }));
  beforeEach(() => (stoppedAt = undefined));

  const SMALL = { fragmentDuration: 1, rungs: ['red'] } as const;
  const playsPast = (time: number) =>
    page.waitFor((target) => video.currentTime > target || player.error, { args: [time] });

  // https://github.com/Dash-Industry-Forum/dash.js/issues/3263
  for (const format of ['smooth', 'dash', 'hls'] as const) {
    it(`ends a ${format} event, which the viewer goes back in and then plays to its end`, async () => {
      // The encoder has stopped, with the sound running on 0.3 s beyond the picture.
      stoppedAt = Date.now();
      const channel = origin.channel({ ...SMALL, window: 60, age: 41.3, videoDelay: 0.7 });
      await page.open({
        player: () => ({ loadControl: SMP.defaultLoadControl({ maxBuffer: 10 }) }),
      });
      await page.load({ url: channel[format] });
      await page.waitForAdvance();
      await until(async () => origin.requests({ track: 'en', position: 40 })[0]?.finished, {
        explain: async () => 'the last fragment',
      });
      channel.end();
      await page.waitFor(() =>
        events.some(({ name, event }) => name === 'timeline' && !Object(event).live),
      );
      await page.run(() => player.seekTo(2));
      await page.waitFor(() => video.currentTime > 2.3 && video.currentTime < 10);
      await page.run(() => player.seekTo(38.2));
      await page.waitForState('ended');
      assert.ok((await page.events('seekCompleted')).at(-1)!.position > 38);
      await assertNoRecovery(page);
    });
  }

  // https://github.com/shaka-project/shaka-player/issues/1251
  it('answers two refreshes from a cache that is 12 s behind', async () => {
    const channel = origin.channel({ ...SMALL, age: 100 });
    const old: Buffer[] = [];
    for (stoppedAt of [Date.now() - 12000, Date.now() - 11000])
      old.push(Buffer.from(await (await fetch(channel.smooth)).arrayBuffer()));
    stoppedAt = undefined;
    let manifests = 0;
    const url = relay(origin, channel.smooth, (body, path) =>
      path === 'Manifest' && manifests++ > 0 ? (old.shift() ?? body) : body,
    );
    await page.open();
    await page.load({ url });
    await playsPast(31.5);

    const fetched = origin.requests({ kind: 'fragment' }).map(({ path }) => path);
    assert.deepEqual([old, fetched], [[], [...new Set(fetched)]]);
    assert.ok((await page.run(() => player.progress.seekable.end)) < 40);
    await assertNoRecovery(page);
  });

  // https://github.com/Orange-OpenSource/hasplayer.js/issues/87
  it('serves a composite manifest, which is refused by name', async () => {
    const { smooth } = origin.title({ ...SMALL, duration: 4 });
    const streams = /<StreamIndex.*<\/StreamIndex>/s.exec(await (await fetch(smooth)).text())![0];
    const clip = `<Clip Url="${smooth}" ClipBegin="0" ClipEnd="40000000">${streams}</Clip>`;
    const body = `<SmoothStreamingMedia Duration="80000000">${clip}${clip}</SmoothStreamingMedia>`;
    origin.route('/show.csm', () => ({ type: 'text/xml', body }));
    await page.open();
    await page.load({ url: `${origin.url}/show.csm` });

    const { code, message } = await page.waitForEvent('error');
    assert.equal(code, 'UNSUPPORTED_FORMAT');
    assert.match(message, /composite/);
  });

  // https://github.com/google/ExoPlayer/issues/964
  describe('under AES-128 envelope encryption', () => {
    const [key, iv] = [Buffer.alloc(16, 'key'), Buffer.alloc(16, 'iv')];

    function anItem() {
      origin.route('/key', () => ({ body: key }));
      const { smooth } = origin.title({ ...SMALL, duration: 30, subtitles: true });
      const header = envelopeHeader(`${origin.url}/key?kid=1`, iv);
      const url = relay(origin, smooth, (body, path) =>
        path === 'Manifest' ? String(body).replace('</Smooth', `${header}$&`) : seal(body, key, iv),
      );
      return { url };
    }

    it('plays picture, sound and subtitles after one request for the key', async () => {
      await page.open();
      await page.load(anItem());
      await page.waitForState('playing');
      await page.run(() => player.selectText(player.tracks.text[0].id));
      await page.waitForColour('red');
      await page.waitForPitch(440);
      await page.waitForEvent('cues');
      await assertUndisturbed(page);
      assert.equal(origin.requests({ path: /^\/key/ }).length, 1);
    });

    it('says what is needed on a page that has no WebCrypto', async () => {
      await page.open();
      await page.run(() => void Object.defineProperty(crypto, 'subtle', { value: undefined }));
      await page.load(anItem());
      const { code, message } = await page.waitForEvent('error');
      assert.equal(code, 'DRM_INSECURE_CONTEXT');
      assert.match(message, /AES-128 envelope.*HTTPS/);
    });

    it('gives the status with which the key was refused', async () => {
      origin.faults.add({ match: { path: /^\/key/ }, status: 401 });
      await page.open();
      await page.load(anItem());
      assert.equal((await page.waitForEvent('error')).status, 401);
    });
  });
});
