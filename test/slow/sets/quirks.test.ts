import assert from 'node:assert/strict';
import { tizen, webos } from '../../../src/lab';
import { AUDIO_TRACKS } from '../../../src/origin';
import { useProtectedPlayback } from '../../browser/drm/support';

describe('on a set of the oldest year', () => {
  const rig = useProtectedPlayback();
  const { page, origin } = rig;
  const samsung = { profile: tizen({ year: 2017 }) };
  const assertNoRecovery = async () => assert.deepEqual(await page.events('recovery'), []);

  it('a slow link gets the first fragment whole', async () => {
    await rig.open({}, samsung);
    origin.link.shape({ bandwidth: 1.5e6 });
    await rig.play({ url: origin.title({ rungs: ['red'], fragmentDuration: 6 }).smooth });
    await page.waitFor(() => player.progress.buffered > 7);
    await assertNoRecovery();
  });

  for (const [name, protection, profile] of [
    ['clear audio in a protected Smooth stream', { clearAudio: true }, samsung.profile],
    ['the same on an LG', { clearAudio: true }, webos({ year: 2018 })],
    ['Smooth with long IVs and several keys', { ivSize: 16, keyPerTrack: true }, samsung.profile],
  ] as const) {
    it(`${name} is seen and heard`, async () => {
      await rig.open({}, { profile });
      await rig.play({ url: rig.title({ protection }).smooth, drm: { playready: {} } });
      await page.waitForPitch(AUDIO_TRACKS.en.pitch);
      await assertNoRecovery();
    });
  }

  it('an item with a server certificate plays, though the set would refuse that', async () => {
    await rig.open({}, samsung);
    const drm = rig.drm('widevine', { serverCertificate: origin.licenses.certificate });
    await rig.play({ url: rig.title().dash, drm });
  });

  it('PlayReady at level 3000 falls back on the plain key system', async () => {
    await rig.open({}, samsung);
    await rig.play({ url: rig.title().smooth, drm: { playready: { videoRobustness: '3000' } } });
  });

  it('a protected item comes back from standby, though the old keys are slow to go', async () => {
    await rig.open({}, samsung);
    await rig.play({ url: rig.title().dash, drm: { playready: {} } });
    await page.run(() => {
      const setMediaKeys = video.setMediaKeys.bind(video);
      video.setMediaKeys = async (keys) => {
        if (keys) return setMediaKeys(keys);
        video.setMediaKeys = setMediaKeys;
        await new Promise((wake) => setTimeout(wake, 4000));
        video.dataset.keys = 'gone';
        return setMediaKeys(null);
      };
    });
    await page.tv.system!.suspend();
    await page.waitFor(() => player.reason === 'suspended');
    await page.tv.system!.resume();
    await page.waitFor(() => video.dataset.keys === 'gone');
    await rig.expectPicture();
    await assertNoRecovery();
  });

  it('a slow resume is waited for, and a seek that lands early plays on', async () => {
    await rig.open({}, samsung);
    await rig.play({ url: origin.title({ rungs: ['red'] }).dash });
    const pausedAt = await page.run(() => (player.pause(), performance.now()));
    await page.waitFor((since) => performance.now() > since + 1500, { args: [pausedAt] });
    await page.run(() => player.play());
    await page.waitForAdvance();
    // The set goes back only to a key frame that it holds.
    await page.waitFor(() => player.progress.buffered > 24);
    await page.run(() => player.seekTo(21.9));
    const { position } = await page.waitForEvent('seekCompleted');
    assert.ok(position < 21, `landed at ${position}`);
    await rig.playPast(22);
    await assertNoRecovery();
  });
});
