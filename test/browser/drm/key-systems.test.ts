import assert from 'node:assert/strict';
import { AUDIO_TRACKS } from '../../../src/origin';
import { tizen, webos } from '../../../src/lab';
import { FORMATS, useProtectedPlayback } from './support';

const hex = (text: string) => Buffer.from(text).toString('hex');

describe('a protected stream', () => {
  const rig = useProtectedPlayback();
  const { page } = rig;

  for (const format of FORMATS) {
    it(`is seen and heard in ${format} with ClearKey keys, and no licence request`, async () => {
      const title = rig.title();
      await page.open();
      await rig.play({ url: title[format], drm: { clearkey: { keys: title.keys } } });
      await page.waitForPitch(AUDIO_TRACKS.en.pitch);
      assert.deepEqual(rig.licenseRequests(), []);
    });

    it(`plays in ${format} under PlayReady, from the LA_URL in its header`, async () => {
      await rig.open();
      await rig.play({ url: rig.title()[format], drm: { playready: {} } });
      const [request, ...others] = rig.licenseRequests();
      assert.match(String(request.headers.soapaction), /AcquireLicense/);
      assert.deepEqual(others, []);
    });
  }

  // https://github.com/xbmc/inputstream.adaptive/pull/1639
  it('gets a whole Widevine pssh where its Smooth manifest has only PlayReady', async () => {
    const { smooth, keys } = rig.title();
    await rig.open();
    await rig.play({
      url: smooth,
      drm: rig.drm('widevine', { provider: 'acme', contentId: 'film-7' }),
    });
    const [{ psshData, keyIds }] = (await rig.cdm()).sessions;
    assert.deepEqual(keyIds, Object.keys(keys));
    assert.ok(psshData.includes(`1a04${hex('acme')}2206${hex('film-7')}`), psshData);
  });

  it('uses the first key system in the order that the app sets', async () => {
    const drm = { ...rig.drm('playready'), ...rig.drm('widevine'), order: ['widevine' as const] };
    await rig.open();
    await rig.play({ url: rig.title().dash, drm });
    assert.deepEqual(
      rig.licenseRequests().map(({ path }) => path),
      ['/license/widevine'],
    );
  });

  it('passes over a key system that the device lacks', async () => {
    await rig.open({ systems: ['widevine'] });
    await rig.play({
      url: rig.title().smooth,
      drm: { ...rig.drm('playready'), ...rig.drm('widevine') },
    });
    assert.equal(await page.run(() => player.diagnostics().keySystem), 'widevine');
  });

  // https://github.com/shaka-project/shaka-player/issues/1712
  it('plays on Tizen, whose PlayReady sends bare challenges and big-endian key ids', async () => {
    await rig.open({ bareChallenge: true }, { profile: tizen() });
    await rig.play({ url: rig.title().smooth, drm: { playready: {} } });
    await rig.playPastKeyStatuses();
    const [{ headers }] = rig.licenseRequests();
    assert.match(String(headers['content-type']), /^text\/xml/);
    assert.match(String(headers.soapaction), /^"http:.*\/AcquireLicense"$/);
  });

  // https://github.com/shaka-project/shaka-player/issues/2512
  it('plays on webOS, whose PlayReady reports big-endian key ids', async () => {
    await rig.open({}, { profile: webos() });
    await rig.play({ url: rig.title().smooth, drm: { playready: {} } });
    await rig.playPastKeyStatuses();
  });

  // https://github.com/shaka-project/shaka-player/issues/8576
  it('plays on a Sony Bravia, whose PlayReady reports little-endian key ids', async () => {
    const poseAsBravia = () => {
      const value =
        'Mozilla/5.0 (Linux; BRAVIA 4K) AppleWebKit/537.36 Chrome/84.0 sony.hbbtv.tv.G5';
      Object.defineProperty(navigator, 'userAgent', { value });
    };
    await rig.open({ littleEndianKeyIds: true }, { before: [poseAsBravia] });
    await rig.play({ url: rig.title().smooth, drm: { playready: {} } });
    await rig.playPastKeyStatuses();
  });
});
