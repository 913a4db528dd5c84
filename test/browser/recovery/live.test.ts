import assert from 'node:assert/strict';
import { tizen } from '../../../src/lab';
import { useLiveChannel } from '../../support/live-channel';

for (const format of ['smooth', 'dash'] as const) {
  describe(`a live ${format} channel`, () => {
    const { page, origin, watch, isPlayingAtTheEdge } = useLiveChannel(format);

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

    it('rejoins after standby', async () => {
      await watch({}, { profile: tizen() });
      await page.tv.system!.suspend();
      await page.waitFor(() => player.reason === 'suspended' && video.readyState === 0);
      await page.tv.system!.resume();
      await page.waitForState('playing');
      await page.waitForAdvance();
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
