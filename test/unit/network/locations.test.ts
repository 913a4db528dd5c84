import assert from 'node:assert/strict';
import { aPlayer, FAKE_URL, type PlayerRig } from '../../../src/test-kit';

const BACKUP = 'https://backup.test/v2/film/manifest.mpd?key=b';

function withBackup(stream = {}) {
  const item = { fallbackUrls: [BACKUP] };
  return aPlayer().overNetwork({ latency: 0.05 }).withItem(item).playing(stream).build();
}

/** Asks as a decoder would. Returns where the request last went, and what it was told. */
async function ask({ decoder, loader, clock }: PlayerRig, kind: 'manifest' | 'init', url: string) {
  const { response } = decoder.source!.fetch({ kind, url, method: 'GET', headers: {} });
  await clock.elapse(0.5);
  return { sentTo: loader.sent({ kind }).at(-1)?.url, base: (await response).url };
}

describe('when requests have moved to another CDN', () => {
  const references = {
    'video/init.mp4?v=1': 'https://backup.test/v2/film/video/init.mp4?v=1',
    '../shared/init.mp4': 'https://backup.test/v2/shared/init.mp4',
    '/v2/film/init.mp4': 'https://backup.test/v2/film/init.mp4',
    'https://adverts.test/init.mp4': 'https://adverts.test/init.mp4',
  };
  for (const [reference, expected] of Object.entries(references)) {
    it(`finds ${reference}, named by that CDN’s manifest`, async () => {
      const rig = withBackup({ duration: 2 });
      rig.loader.script(/cdn\.test/, { failure: 'refused' });
      const { base } = await ask(rig, 'manifest', FAKE_URL);
      assert.equal((await ask(rig, 'init', new URL(reference, base).href)).sentTo, expected);
    });
  }

  it('leaves the edge server that the first CDN had redirected to', async () => {
    const rig = withBackup({ duration: 2 });
    rig.loader.script({ kind: 'manifest' }, { url: 'https://edge.test/s/7/manifest.mpd' });
    const { base } = await ask(rig, 'manifest', FAKE_URL);
    rig.loader.script(/edge\.test/, { status: 503 });
    const { sentTo } = await ask(rig, 'init', new URL('init.mp4', base).href);
    assert.equal(sentTo, 'https://backup.test/v2/film/init.mp4');
  });

  for (const [status, times] of [
    [412, 4],
    [404, 2],
  ]) {
    it(`does not go back to the dead one for a live fragment that is late (${status})`, async () => {
      const { loader, clock } = withBackup({ window: 30 });
      loader.script(/cdn\.test/, { failure: 'refused' });
      await clock.elapse(3);
      loader.script(/backup\.test/, { status }, times);
      await clock.elapse(5);
      assert.equal(loader.sent(/cdn\.test/).length, 1);
    });
  }
});
