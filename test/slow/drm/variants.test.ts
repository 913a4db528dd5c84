import assert from 'node:assert/strict';
import { AUDIO_TRACKS, type ProtectionOptions } from '../../../src/origin';
import { until } from '../../../src/lab/until';
import { FORMATS, useProtectedPlayback } from '../../browser/drm/support';

const SYSTEMS = ['clearkey', 'playready', 'widevine'] as const;

const FORMS: [(typeof FORMATS)[number], ProtectionOptions][] = [
  ['smooth', { ivSize: 16 }],
  ['smooth', { smoothBoxes: 'cenc' }],
  ['dash', { ivSize: 16 }],
  ['dash', { scheme: 'cbcs' }],
  ['dash', { rotateEvery: 1 }],
  ['dash', { clearLead: 1 }],
];

// The combinations for which `npm test` has no time.
describe('every form of DRM', () => {
  const rig = useProtectedPlayback();
  const { page } = rig;
  beforeEach(() => rig.open());

  for (const system of SYSTEMS) {
    for (const [format, protection] of FORMS) {
      it(`plays ${format} with ${JSON.stringify(protection)} under ${system}`, async function () {
        if (protection.scheme === 'cbcs' && !(await rig.hasCbcs())) this.skip();
        const title = rig.title({ duration: 8, protection });
        const drm = system === 'clearkey' ? { clearkey: { keys: title.keys } } : rig.drm(system);
        await rig.play({ url: title[format], drm });
        await rig.playPast(1.3);
      });
    }
  }

  it('does not take a slow licence server for a stuck decoder', async () => {
    rig.origin.faults.add({ match: { kind: 'license' }, delay: 7 });
    await rig.play({ url: rig.title().smooth, drm: { playready: {} } });
    assert.deepEqual(await page.events('recovery'), []);
    assert.equal(rig.licenseRequests().length, 1);
  });

  it('plays on while a renewal fails and the licence still holds', async () => {
    rig.origin.licenses.script({ renewAfter: 0.1, answers: 1 });
    await rig.play({ url: rig.title().dash, drm: rig.drm('widevine') });
    await rig.playPast(5);
    assert.equal(rig.licenseRequests()[1].status, 403);
  });

  it('gives up on a licence server that stays down, and plays on a retry', async () => {
    const mend = rig.origin.faults.add({ match: { kind: 'license' }, effect: 'reset' });
    const { code } = await rig.failure({ url: rig.title().smooth, drm: { playready: {} } });
    assert.equal(code, 'DRM_LICENSE_UNREACHABLE');
    mend();
    await page.run(() => player.retry());
    await page.waitForColour('red');
  });

  it('names the missing key when a device reports key ids in an order that Shaka does not expect', async () => {
    const { smooth, keys } = rig.title();
    await rig.open({ littleEndianKeyIds: true });
    const { message } = await rig.failure({ url: smooth, drm: { playready: {} } });
    assert.ok(message.includes(Object.keys(keys)[0]), message);
  });

  for (const format of FORMATS) {
    describe(`in ${format}`, () => {
      const withSeveralKeys = () =>
        rig.title({
          rungs: ['red', 'green'],
          audio: ['en', 'fr'],
          protection: { keyPerTrack: true },
        });

      for (const system of SYSTEMS) {
        it(`switches among tracks that each have their own key under ${system}`, async () => {
          await page.load({ url: withSeveralKeys()[format], drm: rig.drm(system) });
          await page.waitForPitch(AUDIO_TRACKS.en.pitch);
          await page.run(() => player.selectRung(player.tracks.rungs[0].id));
          await rig.expectPicture('red');
          await page.run(() => {
            player.selectRung(player.tracks.rungs[1].id);
            player.selectAudio(player.tracks.audio[1].id);
          });
          await rig.expectPicture('green');
          await page.waitForPitch(AUDIO_TRACKS.fr.pitch);
        });
      }

      it('plays on below a rung whose key is output-restricted', async () => {
        const title = withSeveralKeys();
        rig.origin.licenses.script({ restrict: [Object.keys(title.keys)[1]] });
        await rig.play({ url: title[format], drm: { playready: {} } });
        await rig.playPast(4);
      });

      it('fails when every key is output-restricted', async () => {
        const title = rig.title();
        rig.origin.licenses.script({ restrict: Object.keys(title.keys) });
        const { code } = await rig.failure({ url: title[format], drm: { playready: {} } });
        assert.equal(code, 'DRM_OUTPUT_RESTRICTED');
      });

      it('fails when each of several licences is refused', async () => {
        rig.origin.licenses.script({ refuse: 403 });
        const { code } = await rig.failure({
          url: withSeveralKeys()[format],
          drm: rig.drm('widevine'),
        });
        assert.equal(code, 'DRM_LICENSE_REFUSED');
      });

      it('fails on a licence that has expired already', async () => {
        rig.origin.licenses.script({ expireAfter: 0 });
        const { code } = await rig.failure({ url: rig.title()[format], drm: { playready: {} } });
        assert.equal(code, 'DRM_LICENSE_EXPIRED');
      });

      it('fails when ClearKey is given the keys of another stream', async () => {
        const keys = { ['11'.repeat(16)]: '22'.repeat(16) };
        const error = await rig.failure({ url: rig.title()[format], drm: { clearkey: { keys } } });
        assert.equal(error.code, 'DRM_LICENSE_REFUSED');
        assert.doesNotMatch(JSON.stringify(error), /2222|IiIi/);
      });

      it('outlives its first licence by renewing it', async () => {
        rig.origin.licenses.script({ renewAfter: 0.5, expireAfter: 3 });
        await rig.play({ url: rig.title()[format], drm: rig.drm('widevine') });
        await rig.playPast(4);
      });

      it('rides out a licence server that fails at first', async () => {
        rig.origin.faults.add({ match: { kind: 'license' }, status: 503, times: 2 });
        await rig.play({ url: rig.title()[format], drm: { playready: {} } });
        assert.deepEqual(
          rig.licenseRequests().map(({ status }) => status),
          [503, 503, 200],
        );
      });

      it('asks for one licence when the item is preloaded', async () => {
        const item = { url: rig.title()[format], drm: { playready: {} } };
        await page.run((preloaded) => void player.preload(preloaded), item);
        await until(async () => rig.licenseRequests()[0]?.finished, {
          explain: async () => 'a licence',
        });
        await rig.play(item);
        assert.equal(rig.licenseRequests().length, 1);
      });

      it('sends cookies to the licence server only when asked to', async () => {
        const licenseUrl = rig.origin.licenses.widevine;
        await page.run(() => void (document.cookie = 'session=1; max-age=60'));
        await rig.play({ url: rig.title()[format], drm: { widevine: { licenseUrl } } });
        const green = rig.title({ rungs: ['green'] })[format];
        await rig.play(
          { url: green, drm: { widevine: { licenseUrl, withCredentials: true } } },
          'green',
        );
        const withCookie = rig.origin.requests(({ headers }) => headers.cookie !== undefined);
        assert.deepEqual(withCookie, [rig.licenseRequests()[1]]);
      });

      it('needs one licence for a live channel, through a fall behind its window', async () => {
        await rig.playThroughFallBehind(format);
        assert.equal(rig.licenseRequests().length, 1);
      });
    });
  }
});
