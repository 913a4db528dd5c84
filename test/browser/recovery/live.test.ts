import assert from 'node:assert/strict';
import { startOrigin, type Origin } from '../../../src/origin';
import { tizen } from '../../../src/testing/lab';
import { until } from '../../../src/testing/lab/until';
import { usePlayerPage } from '../../support/player-page';

const WINDOW = 8;

for (const format of ['smooth', 'dash'] as const) {
  describe(`a live ${format} channel`, () => {
    const page = usePlayerPage();
    let origin: Origin;
    before(async () => (origin = await startOrigin()));
    beforeEach(() => origin.reset());
    after(() => origin.close());

    async function watch(channelOptions = {}, pageOptions = {}) {
      const options = { window: WINDOW, fragmentDuration: 1, rungs: ['red'], ...channelOptions };
      const channel = origin.channel(options);
      await page.open(pageOptions);
      await page.load({ url: channel[format] });
      await page.waitForAdvance();
      return channel;
    }

    async function isPlayingAtTheEdge() {
      await page.waitForState('playing');
      await page.waitForAdvance();
      const { to } = (await page.events('discontinuity')).at(-1)!;
      const { window } = (await page.events('behindLiveWindow')).at(-1)!;
      assert.ok(to >= window.end, `went to ${to}, with the edge at ${window.end}`);
      assert.equal(await page.colour(), 'red');
    }

    // https://github.com/androidx/media/issues/1204, https://github.com/google/ExoPlayer/issues/8675
    it('goes to the live edge on play after a pause past the window, twice running', async () => {
      await watch({ audio: ['en', 'fr'] });
      await page.run(() => player.setPreferences({ audioLanguages: ['fr'] }));
      for (const incidents of [1, 2]) {
        await page.run(() => (player.pause(), player.seekTo(0)));
        await page.waitFor(() => player.progress.position < player.progress.seekable.start - 0.5);
        const jumped = await page.run(() => {
          player.play();
          return player.progress.behindLive! < 0.1;
        });
        assert.ok(jumped, 'jumps at once, without playing what is stale');
        await isPlayingAtTheEdge();
        assert.equal((await page.events('behindLiveWindow')).length, incidents);
      }
      await page.waitForPitch(880);
      assert.equal((await page.events('decoderReady')).length, 1);
    });

    it('comes back by itself from an outage longer than the window', async () => {
      const channel = await watch();
      const lostAt = channel.edge();
      origin.faults.outage(true);
      await page.waitFor(() => player.state === 'buffering' && player.reason === 'network');
      await until(() => channel.edge() > lostAt + WINDOW + 1, {
        explain: () => 'the window to pass',
      });
      origin.faults.outage(false);
      await page.waitForEvent('behindLiveWindow');
      await isPlayingAtTheEdge();
      assert.equal((await page.events('behindLiveWindow')).length, 1);
    });

    it('rejoins after standby', async () => {
      await watch({}, { profile: tizen() });
      await page.tv.system!.suspend();
      await page.waitFor(() => player.reason === 'suspended' && video.readyState === 0);
      await page.tv.system!.resume();
      await page.waitForState('playing');
      await page.waitForAdvance();
    });

    // https://github.com/google/ExoPlayer/issues/765, https://github.com/shaka-project/shaka-player/issues/1823
    it('seeks once for each recovery, then fails, when fragments come too late', async () => {
      const player = () => ({
        behindLiveWindow: ({ attempts }) => (attempts < 1 ? 'live-edge' : 'fail'),
      });
      await watch({ window: 6 }, { player });
      await page.run(() => {
        Object.assign(window, { seeks: 0 });
        video.addEventListener('seeking', () => window['seeks']++);
      });
      origin.faults.add({ match: { kind: 'fragment' }, delay: 6 });
      const { code } = await page.waitForEvent('error', { timeout: 40_000 });
      assert.equal(code, 'BEHIND_LIVE_WINDOW');
      assert.equal(await page.run(() => window['seeks']), 1);
    });

    // https://github.com/Dash-Industry-Forum/dash.js/issues/4774, https://github.com/xbmc/inputstream.adaptive/issues/1324
    it('plays both picture and sound with no 404, when they start at different times', async () => {
      await watch({ videoDelay: 0.7 });
      await page.waitForPitch(440);
      assert.equal(await page.colour(), 'red');
      assert.deepEqual(
        origin.requests(({ status }) => status === 404),
        [],
      );
    });
  });
}
