import assert from 'node:assert/strict';
import { until } from '../../../src/lab/until';
import { useProtectedPlayback } from './support';

describe('licences', () => {
  const rig = useProtectedPlayback();
  const { page } = rig;
  beforeEach(() => rig.open());

  it('are asked for with headers and custom data that go nowhere else', async () => {
    const headers = { Authorization: 'Bearer secret-token' };
    rig.origin.licenses.script({
      headers: { ...headers, 'http-header-CustomData': 'secret-data' },
    });
    const serverCertificate = rig.origin.licenses.certificate;
    const drm = rig.drm('playready', { headers, customData: 'secret-data', serverCertificate });
    await rig.play({ url: rig.title().smooth, drm, headers: { 'X-Cdn-Token': 'cdn' } });

    const kindsWith = (pattern: RegExp) =>
      rig.origin
        .requests((each) => pattern.test(JSON.stringify(each.headers)))
        .map(({ kind }) => kind);
    assert.deepEqual(kindsWith(/secret/), ['license']);
    assert.deepEqual(new Set(kindsWith(/x-cdn-token/)), new Set(['manifest', 'fragment']));
    const [certificate] = (await rig.cdm()).certificates;
    assert.match(Buffer.from(certificate, 'hex').toString(), /server certificate/);
  });

  it('pass through async hooks, and are renewed with a fresh token', async () => {
    rig.origin.licenses.script({ envelope: true, renewAfter: 0.3 });
    await page.run(
      (url, licenseUrl) => {
        let tokens = 0;
        const widevine = {
          licenseUrl,
          async onRequest(request) {
            const challenge = btoa(String.fromCharCode(...new Uint8Array(request.body)));
            const headers = { 'X-Token': String(await Promise.resolve(++tokens)) };
            return { ...request, headers, body: JSON.stringify({ challenge }) };
          },
          async onResponse(response) {
            const { license } = await new Response(response.body).json();
            return {
              ...response,
              body: Uint8Array.from(atob(license), (c) => c.charCodeAt(0)).buffer,
            };
          },
        };
        player.load({ url, drm: { widevine } });
      },
      rig.title().dash,
      rig.origin.licenses.widevine,
    );
    await until(async () => rig.licenseRequests()[1]?.finished, {
      explain: async () => 'a renewal',
    });
    await rig.expectPicture();
    const seen = rig
      .licenseRequests()
      .map(({ headers, status }) => `${headers['x-token']} ${status}`);
    assert.deepEqual(seen.slice(0, 2), ['1 200', '2 200']);
  });

  it('that restrict the output of one key cost only its rung', async () => {
    const { dash, keys } = rig.title({
      rungs: ['red', 'green'],
      protection: { keyPerTrack: true },
    });
    rig.origin.licenses.script({ restrict: [Object.keys(keys)[1]] });
    await rig.play({ url: dash, drm: rig.drm('widevine') });
    await rig.playPastKeyStatuses();
    assert.equal((await rig.cdm()).sessions.length, 3, 'each key was asked for');
    const { rungs, unsupported } = await page.run(() => player.tracks);
    assert.deepEqual(
      rungs.map(({ height }) => height),
      [180],
    );
    assert.deepEqual(
      unsupported.map(({ height, reason }) => [height, reason]),
      [[360, 'output-restricted']],
    );
  });

  // https://github.com/canalplus/rx-player/pull/1175
  // https://github.com/shaka-project/shaka-player/issues/3274
  it('end with their item, so that clear and protected items can follow one another', async () => {
    const { smooth, dash } = rig.title();
    const noSessionIsOpen = () =>
      until(async () => (await rig.cdm()).sessions.every(({ isOpen }) => !isOpen), {
        explain: async () => 'the sessions to close',
      });
    await rig.play({ url: smooth, drm: { playready: {} } });
    await rig.play({ url: rig.origin.title({ rungs: ['green'] }).dash }, 'green');
    assert.equal(await page.run(() => video.mediaKeys), null);
    await noSessionIsOpen();

    await rig.play({ url: dash, drm: { playready: {} } });
    await page.run(() => player.release());
    await noSessionIsOpen();
    const [first, second, ...others] = (await rig.cdm()).sessions;
    assert.notEqual(first.mediaKeys, second.mediaKeys);
    assert.deepEqual(others, []);
  });

  // https://github.com/androidx/media/issues/596
  it('outlast a fall behind the window of live Smooth, where the server answers only once', async () => {
    rig.origin.licenses.script({ answers: 1 });
    await rig.playThroughFallBehind('smooth');
    assert.equal(rig.licenseRequests().length, 1);
  });
});
