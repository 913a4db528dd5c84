import assert from 'node:assert/strict';
import type { DrmConfig } from '../../../src/core/model/drm';
import { KEY_ID } from './fake-presentation';
import { aTranslator, failureOf } from './translator-rig';

const PLAYREADY = 'com.microsoft.playready';
const WIDEVINE = 'com.widevine.alpha';
const protection = { [PLAYREADY]: 'https://la-url.test/', [WIDEVINE]: '' };
const KEY = '00112233445566778899aabbccddeeff';
const base64Url = (hex: string) => Buffer.from(hex, 'hex').toString('base64url');

async function offersFor(drm?: DrmConfig, device = {}) {
  const rig = aTranslator({ protection, device });
  await rig.load({ drm }).prepared();
  return rig.engine.lanes.video.stream!.drmInfos;
}

const serversFor = async (drm?: DrmConfig) =>
  (await offersFor(drm)).map(({ keySystem, licenseServerUri }) => [keySystem, licenseServerUri]);

describe('the Shaka translator, given a protected stream', () => {
  const widevine = { licenseUrl: 'https://widevine.test/' };

  it("uses the stream's LA_URL where the app gives no server", async () => {
    assert.deepEqual(await serversFor(), [[PLAYREADY, 'https://la-url.test/']]);
    assert.deepEqual(await serversFor({ playready: {} }), [[PLAYREADY, 'https://la-url.test/']]);
  });

  it("offers only the app's key systems, in the app's order", async () => {
    const playready = { licenseUrl: 'https://playready.test/' };
    assert.deepEqual(await serversFor({ widevine }), [[WIDEVINE, widevine.licenseUrl]]);
    assert.deepEqual(await serversFor({ playready, widevine, order: ['widevine'] }), [
      [WIDEVINE, widevine.licenseUrl],
      [PLAYREADY, playready.licenseUrl],
    ]);
  });

  it('passes on robustness, and a certificate or its URL', async () => {
    const certificate = new Uint8Array([1]);
    const [byUrl, given] = await offersFor({
      playready: { serverCertificate: 'https://certificate.test/' },
      widevine: { ...widevine, serverCertificate: certificate, videoRobustness: 'HW_SECURE_ALL' },
    });
    assert.equal(byUrl.serverCertificateUri, 'https://certificate.test/');
    assert.deepEqual(
      [given.serverCertificate, given.videoRobustness],
      [certificate, 'HW_SECURE_ALL'],
    );
  });

  it('gives no certificate to a Samsung set before Tizen 5.5, which would refuse it', async () => {
    const drm = {
      playready: { serverCertificate: 'https://certificate.test/' },
      widevine: { ...widevine, serverCertificate: new Uint8Array([1]) },
    };
    for (const [version, count] of Object.entries({ '3.0': 0, '5.0': 0, 5.5: 2, '10.0': 2 })) {
      const offers = await offersFor(drm, { platform: 'tizen', version });
      const certified = offers.filter((one) => one.serverCertificate ?? one.serverCertificateUri);
      assert.equal(certified.length, count, version);
    }
  });

  it('asks first for the PlayReady that can give level 3000, and then for the plain one', async () => {
    const namesFor = async (videoRobustness: string) =>
      (await serversFor({ playready: { videoRobustness } })).map(([name]) => name);
    assert.deepEqual(await namesFor('3000'), [`${PLAYREADY}.recommendation`, PLAYREADY]);
    assert.deepEqual(await namesFor('2000'), [PLAYREADY]);
  });

  it("asks a ClearKey server for the stream's key ids, though the stream does not name ClearKey", async () => {
    const [{ keySystem, initData }] = await offersFor({
      clearkey: { licenseUrl: 'https://keys.test/' },
    });
    assert.equal(keySystem, 'org.w3.clearkey');
    assert.deepEqual(JSON.parse(Buffer.from(initData![0].initData).toString()), {
      kids: [base64Url(KEY_ID)],
    });
  });

  it('makes a licence of ClearKey keys', async () => {
    const [{ licenseServerUri }] = await offersFor({
      clearkey: { keys: { [KEY_ID.toUpperCase()]: KEY } },
    });
    assert.deepEqual(JSON.parse(atob(licenseServerUri.split(',')[1])), {
      keys: [{ kty: 'oct', kid: base64Url(KEY_ID), k: base64Url(KEY) }],
    });
  });

  it('refuses a malformed key without repeating it', async () => {
    const drm = { clearkey: { keys: { [KEY_ID]: KEY.slice(1) } } };
    const error = await failureOf(aTranslator({ protection }).load({ drm }));
    assert.equal(error.code, 'INVALID_ITEM');
    assert.doesNotMatch(JSON.stringify(error), /aabbcc/);
  });

  it("names the stream's key systems when the app has a server for none", async () => {
    const { code, message } = await failureOf(
      aTranslator({ protection }).load({ drm: { widevine: {} } }),
    );
    assert.equal(code, 'DRM_NO_KEY_SYSTEM');
    assert.match(message, /playready, widevine/);
  });

  it('labels licence and certificate requests, and tells of the session', async () => {
    const rig = aTranslator({ protection });
    const trial = rig.load();
    await trial.ready();
    rig.engine.request({ kind: 'license', keySystem: `${PLAYREADY}.recommendation` });
    rig.engine.request({ kind: 'certificate' });
    rig.engine.keySessions = 1;
    rig.engine.host.notify({ type: 'keys' });
    assert.deepEqual(
      trial.exchanges.slice(-2).map(({ request }) => request.keySystem),
      ['playready', 'playready'],
    );
    assert.deepEqual(
      trial.told('drmChanged').map(({ type }) => type),
      ['session-opened', 'keys-changed'],
    );
    assert.equal(rig.decoder.status().keySystem, 'playready');
  });
});
