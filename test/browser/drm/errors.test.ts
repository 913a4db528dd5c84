import assert from 'node:assert/strict';
import { useProtectedPlayback } from './support';

describe('when DRM fails, the error says why', () => {
  const rig = useProtectedPlayback();
  const { page } = rig;

  it('a refused licence, without giving the credentials away', async () => {
    rig.origin.licenses.script({ refuse: 403 });
    const licenseUrl = `${rig.origin.licenses.playready}?token=secret`;
    const drm = {
      playready: { licenseUrl, headers: { Authorization: 'secret' }, customData: 'secret' },
    };
    await rig.open();
    const error = await rig.failure({ url: rig.title().smooth, drm });
    assert.deepEqual([error.code, error.kind, error.status], ['DRM_LICENSE_REFUSED', 'drm', 403]);
    assert.doesNotMatch(JSON.stringify(error), /secret/);
  });

  it('a licence that expires during playback', async () => {
    rig.origin.licenses.script({ expireAfter: 0.2 });
    await rig.open();
    const { code } = await rig.failure({ url: rig.title().dash, drm: rig.drm('widevine') });
    assert.equal(code, 'DRM_LICENSE_EXPIRED');
  });

  it('a licence server that cannot be reached', async () => {
    rig.origin.faults.add({ match: { kind: 'license' }, effect: 'reset' });
    await rig.open({}, { player: () => ({ loadErrorHandling: () => ({ action: 'fail' }) }) });
    const { code } = await rig.failure({ url: rig.title().smooth, drm: rig.drm('widevine') });
    assert.equal(code, 'DRM_LICENSE_UNREACHABLE');
  });

  it('no key system at the robustness asked for, after which a lower one plays', async () => {
    const item = (videoRobustness: string) => ({
      url: rig.title().dash,
      drm: rig.drm('widevine', { videoRobustness }),
    });
    await rig.open({ robustness: ['SW_SECURE_CRYPTO', 'SW_SECURE_DECODE'] });
    assert.equal((await rig.failure(item('HW_SECURE_ALL'))).code, 'DRM_NO_KEY_SYSTEM');
    await page.load(item('SW_SECURE_DECODE'));
    await page.waitForColour('red');
  });

  it('a page that is not a secure context', async () => {
    await rig.open({}, { host: 'insecure.test' });
    const { code, message } = await rig.failure({
      url: rig.title().smooth,
      drm: { playready: {} },
    });
    assert.equal(code, 'DRM_INSECURE_CONTEXT');
    assert.match(message, /HTTPS/);
  });
});
