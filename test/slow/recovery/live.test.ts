import assert from 'node:assert/strict';
import { until } from '../../../src/lab/until';
import { useLiveChannel, WINDOW } from '../../support/live-channel';

for (const format of ['smooth', 'dash'] as const) {
  describe(`a live ${format} channel that loses its network`, () => {
    const { page, origin, watch, isPlayingAtTheEdge } = useLiveChannel(format);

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
  });
}
