import assert from 'node:assert/strict';
import type { ProtectionOptions } from '../../../src/origin';
import { useProtectedPlayback } from '../../browser/drm/support';
import { assertNoRecovery, assertUndisturbed } from '../../support/stillness';

type System = 'playready' | 'widevine' | 'clearkey';

const LIVE: [System, ProtectionOptions][] = [
  ['playready', { smoothHeaders: 'manifest' }],
  ['playready', { smoothHeaders: 'pssh' }],
  ['playready', { smoothHeaders: 'uuid' }],
  ['widevine', { smoothHeaders: 'pssh', smoothKeyIds: 'seig', smoothBoxes: 'cenc' }],
  ['clearkey', { smoothHeaders: 'uuid', smoothKeyIds: 'none' }],
];
const ON_DEMAND: [System, ProtectionOptions][] = [
  ['playready', { smoothHeaders: 'uuid' }],
  ['playready', { smoothHeaders: 'pssh', smoothKeyIds: 'none' }],
];

// https://github.com/Orange-OpenSource/hasplayer.js/issues/95
describe('a Smooth stream whose key changes', () => {
  const rig = useProtectedPlayback();
  const { page } = rig;
  beforeEach(() => rig.open());

  const challenges = () => rig.licenseRequests().map(({ body }) => body.toString('latin1'));
  const assertNoRepeat = () => assert.equal(new Set(challenges()).size, challenges().length);
  const aChannel = (age: number, protection: ProtectionOptions) =>
    rig.origin.channel({ age, window: 12, fragmentDuration: 1, rungs: ['red'], protection });

  for (const [system, form] of LIVE) {
    it(`plays on live with a second licence under ${system}, given ${JSON.stringify(form)}`, async () => {
      // The window begins at 88 s, so the key changes at position 12.
      const { smooth } = aChannel(100, { rotateEvery: 100, ...form });
      await rig.play({ url: smooth, drm: rig.drm(system) });
      await rig.playPast(13);
      await assertUndisturbed(page);
      assert.equal(challenges().length, 2);
    });
  }

  for (const [system, form] of ON_DEMAND) {
    it(`plays on demand and back again under ${system}, given ${JSON.stringify(form)}`, async () => {
      const { smooth } = rig.title({ duration: 40, protection: { rotateEvery: 10, ...form } });
      await rig.play({ url: smooth, drm: rig.drm(system), startPosition: 29.2 });
      await rig.playPast(30.5);
      await assertUndisturbed(page);
      await page.run(() => player.seekTo(9.2));
      await rig.playPast(10.5);
      await assertNoRecovery(page);
      assert.equal(challenges().length, 4);
      assertNoRepeat();
    });
  }

  it('goes back to a key that the manifest had stopped naming before the viewer tuned in', async () => {
    const { smooth } = aChannel(106, { rotateEvery: 100, smoothHeaders: 'manifest' });
    await rig.play({ url: smooth, drm: { playready: {} } });
    await page.run(() => player.seekTo(5));
    await rig.playPast(6.5);
    await assertNoRecovery(page);
    assert.equal(challenges().length, 2);
  });
});
