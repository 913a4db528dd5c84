import assert from 'node:assert/strict';
import { useOrigin } from '../../support/origin';
import { usePlayerPage } from '../../support/player-page';

describe('when the page works the video element itself', () => {
  const page = usePlayerPage();
  const origin = useOrigin();
  const title = () => origin.title({ duration: 20, rungs: ['red'] });

  it('follows a pause, a seek and a play, and reports each', async () => {
    await page.open();
    await page.load({ url: title().dash });
    await page.waitForAdvance();

    await page.run(() => video.pause());
    await page.waitForState('paused');
    assert.equal(await page.run(() => player.playWhenReady), false);

    await page.run(() => void (video.currentTime = 12));
    assert.deepEqual(await page.waitForEvent('seekCompleted'), { position: 12 });
    const [{ from, to }] = await page.events('discontinuity');
    assert.ok(from < 5 && to === 12, `from ${from} to ${to}`);
    await page.waitForState('paused');

    await page.run(() => void video.play());
    await page.waitForState('playing');
    await page.waitFor(() => player.progress.position > 12.3);
    assert.equal((await page.events('seekCompleted')).length, 1);
  });

  it('follows the volume and the mute, and keeps them for the next item', async () => {
    const { dash, smooth } = title();
    const sound = () => page.run(() => [player.volume, player.muted, video.volume, video.muted]);
    await page.open();
    await page.run((url) => {
      player.setVolume(0.5);
      video.muted = true;
      player.load({ url });
    }, dash);
    await page.waitForState('playing');
    assert.deepEqual(await sound(), [0.5, true, 0.5, true]);

    await page.run((url) => {
      video.volume = 0.25;
      player.setMuted(false);
      player.load({ url });
    }, smooth);
    await page.waitForState('playing');
    assert.deepEqual(await sound(), [0.25, false, 0.25, false]);
    assert.deepEqual((await page.events('volume')).pop(), { volume: 0.25, muted: false });
  });
});
