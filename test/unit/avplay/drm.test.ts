import assert from 'node:assert/strict';
import type { DrmConfig } from '../../../src/core';
import { anAvplayer, DASH, forbidMisuse } from './rig';
import { LICENSE } from './simulated-set';

const licenseUrl = 'https://drm.test/license?token=SECRET';
const GRANT = { status: 200, body: new Uint8Array(Buffer.from(LICENSE, 'latin1')).buffer };

function loading(drm: DrmConfig, options: Parameters<typeof anAvplayer>[0] = {}) {
  const rig = anAvplayer(options);
  rig.loader.script({ kind: 'license' }, GRANT);
  rig.player.load({ ...DASH, drm });
  const requests = () => rig.loader.sent({ kind: 'license' });
  return { ...rig, requests, operations: () => rig.argumentsOf('setDrm').map(([, name]) => name) };
}

describe('DRM on AVPlay', () => {
  forbidMisuse();

  it("puts PlayReady's custom data inside the challenge", async () => {
    const { player, clock, requests, events } = loading({
      playready: { licenseUrl, customData: 'viewer-7', headers: { 'X-Token': 'a' } },
    });
    await clock.elapse(2);
    const [{ url, headers, body }] = requests();
    assert.match(Buffer.from(body as Uint8Array).toString(), /<CustomData>viewer-7<\/CustomData>/);
    assert.deepEqual([url, headers['X-Token']], [licenseUrl, 'a']);
    assert.match(headers.SOAPAction, /AcquireLicense/);
    assert.deepEqual([player.state, player.diagnostics().keySystem], ['playing', 'playready']);
    player.stop();
    assert.deepEqual(
      events.of('drm').map(({ type }) => type),
      ['session-opened', 'session-closed'],
    );
  });

  it('lets the set ask the server that the stream names, with the custom data', async () => {
    const { player, clock, requests, set } = loading({ playready: { customData: 'viewer-7' } });
    await clock.elapse(2);
    assert.deepEqual([player.state, requests()], ['playing', []]);
    assert.match(set.stream.drm!.sign('</LA>'), /viewer-7/);
  });

  it('asks that server itself, where the app has a hook', async () => {
    const { clock, requests } = loading({ playready: { onRequest: () => {} } });
    await clock.elapse(2);
    assert.equal(requests()[0].url, 'https://drm.test/named?a=1&b=2');
  });

  it('wraps the licence for a set that refuses it bare', async () => {
    const { player, clock, avplay } = loading({ playready: { licenseUrl } });
    const { setDrm } = avplay;
    avplay.setDrm = (system, operation, text) => {
      if (operation !== 'InstallLicense') return setDrm(system, operation, text);
      return text.startsWith('{') && setDrm(system, operation, JSON.parse(text).ResponseMessage);
    };
    await clock.elapse(2);
    assert.equal(player.state, 'playing');
  });

  for (const [tizen, expected] of [
    [4, 'Initialize widevine_app_session widevine_data_type widevine_license_data Finalize'],
    [5, 'SetProperties widevine_license_data'],
  ] as const) {
    it(`plays Widevine on Tizen ${tizen}`, async () => {
      const { player, clock, operations } = loading({ widevine: { licenseUrl } }, { tizen });
      await clock.elapse(2);
      assert.equal(player.state, 'playing');
      player.stop();
      assert.equal(operations().join(' '), expected);
    });
  }

  it("follows the item's order of key systems", async () => {
    const server = { licenseUrl };
    const order = ['clearkey', 'widevine'] as const;
    const { clock, set } = loading({
      playready: server,
      widevine: server,
      clearkey: server,
      order,
    });
    await clock.elapse(2);
    assert.equal(set.stream.drm?.system, 'widevine');
  });

  it('holds a later licence until a seek is over', async () => {
    const { player, clock, set } = loading({ playready: { licenseUrl } });
    await clock.elapse(2);
    set.stream.askForLicense();
    player.seekTo(100);
    await clock.elapse(2);
    assert.deepEqual([player.state, set.stream.licenses.length], ['playing', 2]);
  });

  it('opens the stream again when the session is lost', async () => {
    const { player, clock, set, requests } = loading({ playready: { licenseUrl } });
    await clock.elapse(2);
    set.stream.news.failed('NONE');
    await clock.elapse(2);
    assert.deepEqual([player.state, requests().length], ['playing', 2]);
  });

  it('drops the challenge of an opening that has failed', async () => {
    const { player, clock, loader, set } = loading({ playready: { licenseUrl } });
    loader.script({ kind: 'license' }, { failure: 'hang' }, 1);
    await clock.elapse(1);
    set.stream.news.failed('CONNECTION_FAILED');
    await clock.elapse(2);
    assert.deepEqual([player.state, loader.open], ['playing', 0]);
  });

  for (const [code, reply] of Object.entries({
    DRM_LICENSE_REFUSED: { status: 403 },
    DRM_LICENSE_UNREACHABLE: { failure: 'refused' as const },
    DRM_FAILED: { status: 200, body: 'not a licence' },
  })) {
    it(`ends in ${code}, with no token`, async () => {
      const { player, clock, loader, events } = loading({ widevine: { licenseUrl } });
      loader.script({ kind: 'license' }, reply);
      await clock.elapse(20);
      assert.equal(player.error?.code, code);
      assert.doesNotMatch(JSON.stringify(events.of('error')), /SECRET/);
    });
  }

  it('names the privilege, when the set refuses the key system', async () => {
    const { player, clock, avplay } = loading({ playready: { licenseUrl } });
    avplay.setDrm = () => {
      throw Object.assign(new Error(licenseUrl), { name: 'SecurityError' });
    };
    await clock.elapse(1);
    assert.equal(player.error?.code, 'DRM_NO_KEY_SYSTEM');
    assert.match(player.error.message, /SecurityError.*drmplay/);
  });
});
