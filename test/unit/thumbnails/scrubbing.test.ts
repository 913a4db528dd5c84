import assert from 'node:assert/strict';
import { SAFE } from '../../../src/ui/drawing/layout';
import { placeAll } from '../../../src/ui/drawing/walk';
import { clearBand } from '../../../src/ui/looks/playback/playback';
import { anApp, anItem, times } from '../ui/app-rig';
import { WHOLE_IMAGES } from './cues';

async function aFilmIsPlaying() {
  const items = [anItem('Film', { thumbnails: 'https://images.test/thumbnails.vtt' })];
  const app = await anApp({
    catalogue: async () => ({ rows: [{ title: 'Films', items }] }),
    stream: { duration: 600 },
    overNetwork: true,
  });
  app.loader.script(/\.vtt/, { body: `WEBVTT\n\n${WHOLE_IMAGES}` });
  await app.pressAndSettle('ok');
  await app.wait(2);
  const controls = () => app.view().playback!.controls!;
  return {
    ...app,
    controls,
    picture: () => controls().thumbnail?.url.replace(/.*\//, ''),
    box: () => placeAll(app.shell.drawing(), false).find(({ part }) => part.painting?.imageFile)!,
  };
}

describe('the picture over the timeline', () => {
  it('follows the scrub, and goes with the seek', async () => {
    const { pressAndSettle: press, picture, wait, player } = await aFilmIsPlaying();
    const seen = [];
    for (const key of ['right', 'right', 'left'] as const)
      seen.push(await press(key).then(picture));
    await wait(1);
    assert.deepEqual([...seen, picture()], ['1.jpg', '2.jpg', '1.jpg', undefined]);
    assert.ok(player.progress.position > 10);
  });

  it('stands over the knob, within the screen, and subtitles keep clear of it', async () => {
    const { pressAndSettle: press, box, controls, view } = await aFilmIsPlaying();
    await press('left');
    assert.equal(box().x, SAFE.left);
    await press(...times(12, 'right'));
    const knob = SAFE.left + SAFE.w * controls().timeline.scrub!.at;
    assert.ok(Math.abs(box().x + box().w / 2 - knob) < 1);
    await press(...times(20, 'right'));
    assert.equal(box().x + box().w, SAFE.right);
    assert.ok(clearBand(view().playback!).bottom < box().y);
  });

  it('does not hold up the scrub when it is slow, and the last one soon goes', async () => {
    const { pressAndSettle: press, picture, controls, ...app } = await aFilmIsPlaying();
    app.loader.script(/2\.jpg/, { failure: 'hang' });
    await press('right', 'right');
    assert.match(controls().timeline.scrub!.label, /^0:2\d$/);
    assert.equal(picture(), '1.jpg');
    await app.wait(0.5);
    assert.ok(controls().timeline.scrub && !picture());
    await app.wait(3);
    assert.ok(app.player.state === 'playing' && app.player.progress.position > 21);
  });

  it('is never replaced by a late one, nor comes back after the scrub', async () => {
    const { pressAndSettle: press, picture, loader, wait } = await aFilmIsPlaying();
    loader.script(/[13]\.jpg/, { bytes: 100, delay: 0.2 });
    await press('right', 'right');
    await wait(0.3);
    assert.equal(picture(), '2.jpg');
    await press('right', 'back');
    await wait(0.3);
    assert.equal(picture(), undefined);
  });
});
