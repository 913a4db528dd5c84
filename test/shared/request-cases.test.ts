import assert from 'node:assert/strict';
import { useOrigin } from '../support/origin';
import { usePlayerPage } from '../support/player-page';
import { sharedPath } from '../support/shared';

describe('other packagers’ streams, where playing to the end is not proof enough', () => {
  const page = usePlayerPage();
  const origin = useOrigin(() => ({ folders: { '/': sharedPath('cases') } }));

  it('sends one HEAD for segments with no extension', async () => {
    await page.open();
    await page.load({ url: `${origin.url}/hls-no-extension/m.m3u8` });
    await page.waitForState('ended');
    assert.equal(origin.requests(({ method }) => method === 'HEAD').length, 1);
  });

  it('starts and seeks exactly, where segments begin later than the manifest says', async () => {
    await page.open();
    const url = `${origin.url}/seek-inexact-segments/m.mpd`;
    await page.load({ url, startPosition: 24.1, playWhenReady: false });
    await page.waitForState('paused');
    assert.equal(await page.run(() => video.currentTime.toFixed(2)), '24.10');
    for (const position of [16.2, 8.5, 4.1]) {
      await page.run((to) => {
        events.length = 0;
        player.seekTo(to);
      }, position);
      const landed = await page.waitForEvent('seekCompleted');
      assert.equal(landed.position.toFixed(2), position.toFixed(2));
    }
  });
});
