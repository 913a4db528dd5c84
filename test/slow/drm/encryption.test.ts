import assert from 'node:assert/strict';
import { useProtectedPlayback } from '../../browser/drm/support';

describe('the forms of encryption', () => {
  const rig = useProtectedPlayback();
  const { page } = rig;
  beforeEach(() => rig.open());

  it('plays Smooth with 16-byte IVs in both PIFF and CENC boxes', async () => {
    const { smooth } = rig.title({ protection: { ivSize: 16, smoothBoxes: 'both' } });
    await rig.play({ url: smooth, drm: rig.drm('clearkey') });
  });

  // https://github.com/google/ExoPlayer/issues/5378
  it('shows clear subtitles beside encrypted Smooth video', async () => {
    await page.run(() => player.setPreferences({ subtitles: true, textLanguages: ['fr'] }));
    await rig.play({ url: rig.title({ subtitles: true }).smooth, drm: { playready: {} } });
    await page.waitFor(() =>
      events.some((e) => e.name === 'cues' && /fr \d/.test(JSON.stringify(e))),
    );
    assert.equal(rig.licenseRequests().length, 1);
  });

  it('plays DASH cbcs, or says that the browser has no key system for it', async () => {
    const item = {
      url: rig.title({ protection: { scheme: 'cbcs' } }).dash,
      drm: rig.drm('clearkey'),
    };
    if (await rig.hasCbcs()) await rig.play(item);
    else assert.equal((await rig.failure(item)).code, 'DRM_NO_KEY_SYSTEM');
  });

  it('follows DASH keys as they rotate', async () => {
    const { dash } = rig.title({ duration: 4, protection: { rotateEvery: 1 } });
    await rig.play({ url: dash, drm: rig.drm('widevine') });
    await rig.playPast(1.3);
    const { sessions } = await rig.cdm();
    assert.ok(new Set(sessions.flatMap(({ keyIds }) => keyIds)).size > 1);
  });

  it("shows a DASH stream's clear lead before the licence has arrived", async () => {
    let grant = () => {};
    const granted = new Promise<void>((resolve) => (grant = resolve));
    rig.origin.route('/slow-license', async () => {
      await granted;
      return { status: 307, headers: { Location: rig.origin.licenses.widevine } };
    });
    const drm = { widevine: { licenseUrl: `${rig.origin.url}/slow-license` } };
    await page.load({ url: rig.title({ protection: { clearLead: 1 } }).dash, drm });
    await page.waitFor(() => video.currentTime > 0.1);
    await page.waitForColour('red');

    grant();
    await rig.playPast(1.2);
  });

  it('shows nothing with the wrong key', async () => {
    const { smooth, keys } = rig.title();
    const wrong = { [Object.keys(keys)[0]]: '00'.repeat(16) };
    await page.load({ url: smooth, drm: { clearkey: { keys: wrong } } });
    await page.waitFor(() => player.error ?? events.some(({ name }) => name === 'recovery'));
    assert.notEqual(await page.colour(), 'red');
  });
});
