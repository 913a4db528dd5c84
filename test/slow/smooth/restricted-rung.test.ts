import assert from 'node:assert/strict';
import { RUNGS } from '../../../src/origin';
import { FORMATS, useProtectedPlayback } from '../../browser/drm/support';
import { assertNoRecovery, assertUndisturbed } from '../../support/stillness';

// https://github.com/shaka-project/shaka-player/issues/652
describe('a stream with a key for each rung, the top one output-restricted', () => {
  const rig = useProtectedPlayback();
  const { page } = rig;

  function aTitle() {
    const options = { fragmentDuration: 2, protection: { keyPerTrack: true } };
    const title = rig.title({ ...options, rungs: ['red', 'green'] });
    return { title, restrict: [Object.keys(title.keys)[1]] };
  }

  async function expectOnlyRed() {
    const [left] = await page.waitFor(
      () => player.tracks.unsupported[0] && player.tracks.unsupported,
    );
    assert.deepEqual([left.height, left.reason], [RUNGS.green.height, 'output-restricted']);
    await rig.playPast(Math.max(2.3, (await page.run(() => video.currentTime)) + 0.5));
    assert.equal(await page.run(() => player.tracks.rungs.length), 1);
  }

  /** A selection that starts on one rung, and wants another from its second choice on. */
  const choosing = (first: number, later: number) => ({
    player: new Function(`let asked = 0;
      const select = ({ rungs }) => rungs[Math.min(asked++ ? ${later} : ${first}, rungs.length - 1)];
      return { trackSelection: { select } };`) as () => object,
  });

  for (const format of FORMATS) {
    describe(`in ${format}`, () => {
      async function load(first: number, later: number, rules = {}) {
        const { title, restrict } = aTitle();
        rig.origin.licenses.script({ restrict, ...rules });
        await rig.open({}, choosing(first, later));
        await page.load({ url: title[format], drm: { playready: {} } });
        return restrict;
      }

      it('drops it without a stall when the player has already stepped up', async () => {
        await load(0, 1);
        await expectOnlyRed();
        await assertUndisturbed(page);
      });

      it('starts on the lower rung when its first fragment was of the top one', async () => {
        await load(1, 0);
        await expectOnlyRed();
        await assertNoRecovery(page);
      });

      it('leaves it when a renewal brings the restriction', async () => {
        const restrict = await load(1, 1, { restrict: [], renewAfter: 1 });
        await rig.expectPicture('green');
        rig.origin.licenses.script({ restrict });
        await expectOnlyRed();
        await assertNoRecovery(page);
      });

      it('lists it though it was never chosen', async () => {
        await load(0, 0);
        await expectOnlyRed();
        await assertUndisturbed(page);
      });
    });
  }
});
