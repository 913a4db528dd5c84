import assert from 'node:assert/strict';
import { useProtectedPlayback } from '../browser/drm/support';

describe('breaks, on real streams', () => {
  const rig = useProtectedPlayback();
  const { page } = rig;

  for (const format of ['smooth', 'dash'] as const) {
    it(`interrupts protected ${format} with adverts of other formats, past one that is missing`, async () => {
      const programme = rig.title({ duration: 60, rungs: ['blue'], protection: {} });
      const [red, green] = (['red', 'green'] as const).map((rung) =>
        rig.origin.title({ duration: 4, rungs: [rung] }),
      );
      const breaks = [
        { at: 0, items: [{ url: `${rig.origin.url}/missing.mpd` }, { url: red.hls }] },
        { at: 30, items: [{ url: format === 'dash' ? green.smooth : green.dash }] },
      ];
      await rig.open();
      await page.load({ url: programme[format], drm: rig.drm('playready'), breaks });
      await page.waitForColour('red');
      await page.waitForColour('blue');
      // The preload was used, or the manifest and the licence would have been fetched again.
      assert.equal(rig.licenseRequests().length, 1);

      await page.run(() => player.seekTo(40));
      await page.waitForColour('green');
      await page.waitForColour('blue');
      await page.waitForAdvance();
      const position = await page.run(() => player.progress.position);
      assert.ok(position > 40, `at ${position}`);
      assert.deepEqual(await page.events('error'), []);
      assert.equal((await page.events('warning')).length, 1);
    });
  }

  it('undoes a seek on the element during a post-roll, and then ends', async () => {
    const [blue, red] = (['blue', 'red'] as const).map((rung) =>
      rig.origin.title({ duration: 4, rungs: [rung] }),
    );
    await rig.open();
    const breaks = [{ at: 1e6, items: [{ url: red.dash }] }];
    await page.load({ url: blue.smooth, startPosition: 3, breaks });
    await page.waitFor(() => player.break && player.state === 'playing' && video.currentTime > 0.2);
    await page.run(() => void (video.currentTime = 3.9));
    await page.waitForEvent('seekCompleted');
    assert.ok((await page.events('seekCompleted'))[0].position < 3.5);
    await page.waitForState('ended');
    assert.equal(await page.run(() => !player.break), true);
    assert.deepEqual(await page.events('recovery'), []);
  });

  it('joins a live channel after a pre-roll', async () => {
    const channel = rig.origin.channel({ rungs: ['blue'] });
    const items = [{ url: rig.origin.title({ duration: 4, rungs: ['red'] }).dash }];
    await rig.open();
    await page.load({ url: channel.smooth, breaks: [{ at: 0, items }] });
    await page.waitForColour('red');
    await page.waitForColour('blue');
    await page.waitForAdvance();
    assert.deepEqual(await page.events('recovery'), []);
  });
});
