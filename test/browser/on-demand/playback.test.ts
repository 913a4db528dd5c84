import assert from 'node:assert/strict';
import { useOrigin } from '../../support/origin';
import { usePlayerPage } from '../../support/player-page';

describe('playing on demand', () => {
  const page = usePlayerPage();
  const origin = useOrigin();

  for (const format of ['smooth', 'dash'] as const) {
    describe(`given ${format}`, () => {
      it('shows the picture, sounds the tone, lands a seek and reaches the end', async () => {
        const title = origin.title({ duration: 60, rungs: ['green'] });
        await page.open();
        await page.load({ url: title[format] });
        await page.waitForColour('green');
        await page.waitForPitch(440);
        assert.equal(origin.requests({ kind: 'manifest' }).length, 1);

        await page.run(() => player.seekTo(59.3));
        const { position } = await page.waitForEvent('seekCompleted');
        assert.ok(Math.abs(position - 59.3) < 0.1, `landed at ${position}`);
        await page.waitForState('ended');
        assert.ok((await page.run(() => video.currentTime)) > 59.9);
      });

      it('climbs a rung as the bandwidth rises, and fetches no fragment twice on the way', async () => {
        const title = origin.title({ duration: 600, rungs: ['red', 'green'], fragmentDuration: 1 });
        origin.link.shape({ bandwidth: 900_000 });
        await page.open();
        await page.load({ url: title[format] });
        await page.waitForColour('red');

        origin.link.shape({});
        await page.waitFor(() => player.tracks.selected.rung?.height === 360);
        await page.waitFor(() => player.progress.buffered > 30);
        const video = origin.requests({ kind: 'fragment', track: 'video' });
        assert.equal(video.filter(({ position }) => position === 0).length, 1);
        const climbed = video.filter(({ rung, finished }) => rung === 'green' && finished)[1];
        await page.run((position) => player.seekTo(position), climbed.position!);
        await page.waitForColour('green');
      });

      it('tells the format from the content, with one request for the manifest', async () => {
        const title = origin.title({ rungs: ['red'] });
        origin.route(`/watch-${format}`, () => ({
          status: 302,
          headers: { location: title[format] },
          body: '',
        }));
        await page.open();
        await page.load({ url: `${origin.url}/watch-${format}` });
        await page.waitForColour('red');
        assert.equal((await page.waitForEvent('timeline')).format, format);
        assert.equal(origin.requests({ kind: 'manifest' }).length, 1);
      });

      it('plays a side-loaded manifest without requesting it', async () => {
        const url = origin.title({ rungs: ['red'] })[format];
        const manifest = await (await fetch(url)).text();
        origin.reset();
        await page.open();
        await page.load({ url, manifest });
        await page.waitForColour('red');
        assert.deepEqual(origin.requests({ kind: 'manifest' }), []);
      });

      it('plays sound alone with no video element', async () => {
        await page.open({ player: () => ({ video: undefined }) });
        await page.load({ url: origin.title({ rungs: [] })[format] });
        await page.waitFor(() => player.state === 'playing' && player.progress.position > 0.2);
        assert.equal(await page.run(() => video.readyState), 0);
      });

      it('delivers each timed event once, when playback reaches it', async () => {
        const title = origin.title({ duration: 6, rungs: ['red'], events: true });
        await page.open();
        await page.run(() => {
          player.on('timedEvent', (event) => {
            const { data } = event;
            const text = typeof data === 'string' ? data : new TextDecoder().decode(data);
            Object.assign(event, { data: text, reachedAt: video.currentTime });
          });
          player.setSpeed(2);
        });
        await page.load({ url: title[format], startPosition: 4.5 });
        await page.waitForState('ended');

        const reached = await page.events('timedEvent');
        const ours = reached.filter(({ scheme }) => !scheme.includes('ID3'));
        const sources = format === 'dash' ? ['dash', 'emsg', 'id3'] : ['smooth'];
        assert.deepEqual(ours.map(({ source }) => source).sort(), sources);
        for (const { position, data, reachedAt } of ours as ((typeof ours)[0] & {
          reachedAt: number;
        })[]) {
          assert.deepEqual([Math.round(position), data], [5, 'event 5']);
          assert.ok(reachedAt >= position, `delivered early, at ${reachedAt}`);
        }
      });
    });
  }

  for (const format of ['hls', 'mp4'] as const) {
    it(`plays ${format} to the end`, async () => {
      await page.open();
      await page.load({
        url: origin.title({ duration: 20, rungs: ['green'] })[format],
        startPosition: 4,
      });
      await page.waitForColour('green');
      await page.waitForAdvance(0.1);
      assert.ok((await page.run(() => video.currentTime)) >= 4);
      await page.run(() => player.seekTo(19.7));
      await page.waitForState('ended');
    });
  }

  it('reaches the end of live DASH that has turned into on demand', async () => {
    const channel = origin.channel({ window: 8, fragmentDuration: 1, rungs: ['red'] });
    await page.open();
    await page.load({ url: channel.dash });
    await page.waitForState('playing');
    channel.end();
    await page.waitFor(() => player.timeline?.live === false);
    await page.run(() => player.seekTo(player.progress.duration - 0.5));
    await page.waitForState('ended');
    assert.deepEqual(await page.events('recovery'), []);
  });

  it('lists the periods of a DASH stream, and plays across them', async () => {
    await page.open();
    await page.load({
      url: origin.title({ duration: 8, periods: 2, rungs: ['red'] }).dash,
      startPosition: 3.7,
    });
    const { periods } = await page.waitForEvent('timeline');
    assert.deepEqual(
      periods.map(({ start, end }) => [start, end]),
      [
        [0, 4],
        [4, 8],
      ],
    );
    await page.waitFor(() => video.currentTime > 4.2);
  });
});
