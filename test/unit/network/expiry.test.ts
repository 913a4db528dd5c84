import assert from 'node:assert/strict';
import type { MediaItem, MediaRequest } from '../../../src/core';
import type { PlayerSettings } from '../../../src/core/player/options';
import { aPlayer, type FakeStreamOptions } from '../../../src/test-kit';
import { ask } from './ask';

const URL = 'https://cdn.test/film/manifest.mpd';
const inHeader = (token: string): MediaItem => ({ url: URL, headers: { token } });
const inPath = (token: string): MediaItem => ({
  url: `https://cdn.test/${token}/film/manifest.mpd`,
});
const fragments = { kind: 'fragment' } as const;

/** Plays for 10 s from an API whose tokens are t1, t2 and so on. */
async function watching(
  itemWith = inHeader,
  stream: FakeStreamOptions = {},
  more: PlayerSettings = {},
) {
  const api = { reasons: [] as string[], delay: 0, refusal: undefined as Error | undefined };
  const rig = aPlayer()
    .overNetwork()
    .withStream(stream)
    .withOptions({
      ...more,
      async resolve(_item, { reason, waitForViewer }) {
        const token = `t${api.reasons.push(reason)}`;
        await waitForViewer(new Promise<void>((done) => rig.clock.after(api.delay, done)));
        if (api.refusal) throw api.refusal;
        return itemWith(token);
      },
    })
    .build();
  const deny = (test: (request: MediaRequest) => boolean, status = 403) =>
    rig.loader.script(test, { status });
  const expire = (token: string, status?: number) =>
    deny(({ url, headers }) => url.includes(token) || headers.token === token, status);
  rig.player.load({ url: 'programme:film' });
  await rig.clock.elapse(10);
  rig.events.clear();
  return { ...rig, api, deny, expire };
}

describe('when a token expires', () => {
  for (const [place, itemWith] of Object.entries({ header: inHeader, path: inPath })) {
    for (const [kind, stream] of Object.entries({ 'on demand': {}, live: { window: 60 } })) {
      it(`plays on with a new one in the ${place}, each time, ${kind}`, async () => {
        const withSpare = (token: string) => ({
          ...itemWith(token),
          fallbackUrls: [itemWith(token).url.replace('cdn', 'spare')],
        });
        const { clock, decoder, events, loader, api, expire } = await watching(withSpare, stream);
        api.delay = 1;
        for (const token of ['t1', 't2', 't3']) {
          expire(token, token === 't2' ? 401 : 403);
          await clock.elapse(6);
        }
        await clock.elapse(100);
        assert.deepEqual(api.reasons, ['play', 'expired', 'expired', 'expired']);
        assert.deepEqual([decoder.loads, events.states, events.of('recovery')], [1, [], []]);
        assert.deepEqual(loader.sent(/spare/), []);
      });
    }
  }

  it('starts from a new one if the first is denied', async () => {
    const { player, clock, decoder, api, events, expire } = await watching(inPath);
    expire('t2');
    player.load({ url: 'programme:news', startPosition: 50 });
    await clock.elapse(2);
    assert.deepEqual(api.reasons.slice(1), ['play', 'expired']);
    assert.deepEqual(
      [events.states, Math.round(decoder.position)],
      [['loading', 'buffering', 'playing'], 52],
    );
  });

  it('asks once for all that was denied, however late the denial', async () => {
    const rig = await watching();
    rig.expire('t1');
    rig.loader.script((sent) => /slow/.test(sent.url) && sent.headers.token === 't1', {
      status: 403,
      delay: 2,
    });
    const requests = [
      { kind: 'manifest', url: URL },
      { kind: 'init', url: 'https://cdn.test/film/slow.mp4' },
      { kind: 'other', purpose: 'key', url: 'https://keys.test/1' },
    ] as const;
    const answers = requests.map(
      (request) => rig.decoder.source!.fetch({ method: 'GET', headers: {}, ...request }).response,
    );
    await rig.clock.elapse(10);
    assert.deepEqual(rig.api.reasons, ['play', 'expired']);
    assert.deepEqual(
      (await Promise.all(answers)).map(({ status }) => status),
      [200, 200, 200],
    );
  });

  it("gives the first manifest's URLs the latest tokens, after any number of renewals", async () => {
    const rig = await watching((token) => ({
      url: `https://cdn.test/${token}./film/m.mpd?v=1&sig=${token}`,
    }));
    for (let count = 1; count <= 30; count++) {
      rig.expire(`t${count}.`);
      await rig.clock.elapse(4);
    }
    const sentFor = async (kind: 'manifest' | 'init', url: string) =>
      (await ask(rig, { kind, url })).urls.filter((each) => !each.includes('.m4s'));
    assert.deepEqual(await sentFor('manifest', 'https://cdn.test/t1./film/m.mpd?v=1&sig=t1'), [
      'https://cdn.test/t31./film/m.mpd?v=1&sig=t31',
    ]);
    assert.deepEqual(await sentFor('init', 'https://cdn.test/t1./shared/i.mp4?n=2&sig=t1'), [
      'https://cdn.test/t31./shared/i.mp4?n=2&sig=t31',
    ]);
  });

  it('asks for a licence again with the new DRM settings', async () => {
    const licensed = (token: string) => ({
      url: URL,
      drm: { widevine: { licenseUrl: `https://license.test/${token}`, headers: { token } } },
    });
    const rig = await watching(licensed, { keySystem: 'widevine' });
    rig.expire('t1');
    const { code } = await ask(rig, {
      kind: 'license',
      keySystem: 'widevine',
      url: 'https://license.test/t1',
    });
    const { url, headers } = rig.loader.sent({ kind: 'license' }).at(-1)!;
    assert.deepEqual([code, url, headers.token], [undefined, 'https://license.test/t2', 't2']);
    assert.equal(rig.decoder.loads, 1);
  });

  it('reloads at the same place, past the cache, when the manifest holds the token', async () => {
    const { clock, decoder, events, loader, api, deny } = await watching(
      inHeader,
      {},
      { cache: { maxBytes: 1e6 } },
    );
    for (const manifests of [1, 2]) {
      deny(
        ({ kind }) => kind === 'fragment' && loader.sent({ kind: 'manifest' }).length === manifests,
      );
      await clock.elapse(10);
    }
    assert.deepEqual([api.reasons, decoder.loads], [['play', 'expired', 'expired'], 3]);
    assert.ok(decoder.position > 28 && decoder.position <= 30, `at ${decoder.position}`);
    assert.deepEqual(events.of('recovery'), []);
  });

  it('asks again when the new one expires during the reload', async () => {
    const rig = await watching();
    rig.deny(({ kind }) => kind === 'fragment' && rig.api.reasons.length < 3);
    rig.deny(({ kind, headers }) => kind === 'manifest' && headers.token === 't2');
    rig.loader.script((sent) => sent.kind === 'fragment' && sent.headers.token === 't2', {
      status: 403,
      delay: 5,
    });
    await rig.clock.elapse(3);
    await ask(rig, { kind: 'init', url: 'https://cdn.test/film/init.mp4' });
    await rig.clock.elapse(10);
    assert.deepEqual([rig.player.state, rig.api.reasons.length], ['playing', 3]);
  });

  it('asks again when the new one expires before the buffer is full again', async () => {
    const { player, clock, decoder, api, deny } = await watching();
    deny(({ kind }) => kind === 'fragment' && decoder.loads === 1);
    deny(({ time, headers }) => headers.token === 't2' && Number(time?.start) >= 30);
    await clock.elapse(60);
    assert.deepEqual([player.state, api.reasons.length, decoder.loads], ['playing', 3, 2]);
  });

  it('reloads at the same place when the answer is another stream', async () => {
    const other = 'https://cdn.test/film.ism/Manifest';
    const { player, clock, decoder, expire } = await watching((token) =>
      token === 't1' ? inHeader(token) : { url: other },
    );
    expire('t1');
    await clock.elapse(10);
    assert.deepEqual(
      [player.state, decoder.loads, decoder.source?.item.url],
      ['playing', 2, other],
    );
    assert.ok(decoder.position > 19 && decoder.position <= 20, `at ${decoder.position}`);
  });

  it("reloads when the new URL does not have the old one's files", async () => {
    const { player, clock, decoder, events, loader, expire } = await watching(inPath);
    expire('t1');
    loader.script(({ url }) => /t2.*m4s/.test(url) && decoder.loads === 1, { status: 404 });
    await clock.elapse(10);
    assert.deepEqual([player.state, decoder.loads, events.of('recovery')], ['playing', 2, []]);
  });

  it('waits for a viewer who takes longer than the buffer lasts', async () => {
    const { player, clock, events, api, expire } = await watching();
    api.delay = 200;
    expire('t1');
    await clock.elapse(210);
    assert.deepEqual([player.state, events.of('recovery')], ['playing', []]);
  });

  it('ends in RESOLVE_FAILED when the app refuses, and a retry has the place', async () => {
    const { player, clock, decoder, api, expire } = await watching();
    api.refusal = new Error('Signed out');
    expire('t1');
    await clock.elapse(5);
    assert.deepEqual([player.error?.code, player.error?.cause], ['RESOLVE_FAILED', api.refusal]);
    const { position } = player.progress;
    api.refusal = undefined;
    player.retry();
    await clock.elapse(0.1);
    assert.ok(position >= 10 && decoder.position - position < 0.2 && decoder.position >= position);
  });

  it('drops the answer once another item has started', async () => {
    const { player, clock, decoder, api, expire } = await watching();
    api.delay = 10;
    expire('t1');
    await clock.elapse(3);
    api.delay = 0;
    player.load({ url: 'programme:news' });
    await clock.elapse(20);
    assert.deepEqual([decoder.loads, decoder.source?.item.headers], [2, { token: 't3' }]);
  });
});

describe('when a new token does not help', () => {
  for (const [name, matcher] of Object.entries({ everything: /./, 'each fragment': fragments })) {
    it(`ends promptly in HTTP_STATUS, having asked once, if ${name} is denied`, async () => {
      const { player, clock, loader, api } = await watching();
      loader.script(matcher, { status: 403 });
      await clock.elapse(8);
      assert.deepEqual([player.error?.code, player.error?.status], ['HTTP_STATUS', 403]);
      assert.deepEqual(api.reasons, ['play', 'expired']);
    });
  }

  it('does not go round for one fragment that is always denied', async () => {
    const { player, clock, decoder, api, deny } = await watching();
    deny(({ time }) => time?.start === 100);
    await clock.elapse(120);
    assert.deepEqual([player.error?.status, api.reasons.length, decoder.loads], [403, 2, 2]);
  });

  it('does not go round for one live fragment that is always denied', async () => {
    const { clock, decoder, api, deny } = await watching(inHeader, { window: 60 });
    const start = 2 * Math.round(decoder.liveEdge / 2) + 20;
    deny(({ time }) => time?.start === start);
    await clock.elapse(60);
    assert.deepEqual([api.reasons.length, decoder.loads], [2, 2]);
  });

  it('leaves out a rung that is always denied, and still renews for the others', async () => {
    const { player, clock, decoder, api, deny, expire } = await watching();
    deny(({ rungId }) => rungId === 'high');
    await clock.elapse(300);
    assert.deepEqual([player.state, api.reasons.length, decoder.loads], ['playing', 2, 2]);
    expire('t2');
    await clock.elapse(100);
    assert.deepEqual([player.state, api.reasons.length, decoder.loads], ['playing', 3, 2]);
  });

  it('moves to another CDN', async () => {
    const { player, clock, api, deny } = await watching((token) => ({
      ...inHeader(token),
      fallbackUrls: [URL.replace('cdn', 'spare')],
    }));
    deny(({ url }) => url.includes('cdn.test'));
    await clock.elapse(100);
    assert.deepEqual([player.state, api.reasons.length], ['playing', 2]);
  });

  it('ends in DRM_LICENSE_REFUSED for a licence', async () => {
    const { player, clock, api, deny } = await watching(inHeader, { keySystem: 'widevine' });
    deny(({ kind }) => kind === 'license');
    player.load({ url: 'programme:film' });
    await clock.elapse(8);
    assert.deepEqual(
      [player.error?.code, api.reasons],
      ['DRM_LICENSE_REFUSED', ['play', 'play', 'expired']],
    );
  });

  it('does not ask for a preload or a subtitle file that is denied', async () => {
    const rig = await watching((token) => (token === 't1' ? inHeader(token) : inPath(token)));
    rig.deny(({ url }) => /t2|vtt/.test(url));
    rig.player.preload({ url: 'programme:news' });
    await ask(rig, { kind: 'text', url: 'https://cdn.test/en.vtt' });
    assert.deepEqual([rig.api.reasons, rig.player.state], [['play', 'preload'], 'playing']);
  });
});
