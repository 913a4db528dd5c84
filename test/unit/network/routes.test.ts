import assert from 'node:assert/strict';
import { aPlayer, FAKE_URL } from '../../../src/test-kit';
import { ask } from './ask';

const MANIFEST = { kind: 'manifest', url: FAKE_URL } as const;

/** A player that has loaded all that it needs, so that the test's requests are the only ones. */
async function idle(options = {}, item = {}) {
  const rig = aPlayer()
    .withOptions(options)
    .withItem(item)
    .overNetwork()
    .playing({ duration: 60 })
    .paused()
    .build();
  await rig.clock.elapse(10);
  rig.loader.script({}, { status: 200, body: 'something' });
  return rig;
}

describe('when a manifest names several base URLs', () => {
  const init = (name: string) => ({
    kind: 'init' as const,
    url: `https://a.test/x/${name}`,
    alternativeUrls: [`https://b.test/${name}`],
  });

  for (const reply of [{ status: 503 }, { status: 400 }, { failure: 'refused' }] as const) {
    it(`leaves one that gives ${JSON.stringify(reply)}, for every later file too`, async () => {
      const rig = await idle();
      rig.loader.script(/a\.test/, reply);
      assert.equal((await ask(rig, init('v/1'))).base, 'https://b.test/v/1');
      assert.deepEqual((await ask(rig, init('a/2'))).urls, ['https://b.test/a/2']);
      assert.deepEqual(
        rig.events.of('recovery').map(({ action }) => action),
        ['exclude-location'],
      );
    });
  }

  it('tries each on each of the item’s CDNs', async () => {
    const rig = await idle({}, { fallbackUrls: ['https://backup.test/film/manifest.mpd'] });
    rig.loader.script(/cdn\.test|dead/, { status: 503 });
    const [url, other] = ['dead/init', 'init'].map((path) => new URL(path, FAKE_URL).href);
    const { base } = await ask(rig, { kind: 'init', url, alternativeUrls: [other] });
    assert.equal(base, 'https://backup.test/film/init');
  });
});

describe('when the manifest is redirected', () => {
  const isOwn = ({ url }) => url.startsWith(FAKE_URL);
  const edge = (n: number, name = 'manifest.mpd') => `https://edge-${n}.test/s/${name}`;

  async function redirectedTo(url: string, options = {}) {
    const rig = await idle(options);
    rig.loader.script(isOwn, { url, body: 'something' }, 1);
    return { rig, ...(await ask(rig, MANIFEST)) };
  }

  it('keeps the query that the redirect added, and drops the one that the app did', async () => {
    const interceptors = [{ onRequest: (sent) => ({ ...sent, url: `${sent.url}?app=1` }) }];
    const { base } = await redirectedTo(`${FAKE_URL}?app=1&token=a%26b`, { interceptors });
    assert.equal(base, `${FAKE_URL}?token=a%26b`);
  });

  it('refreshes it from there, and from the item’s URL when that stops working', async () => {
    const { rig } = await redirectedTo(edge(1));
    assert.deepEqual((await ask(rig, MANIFEST)).urls, [edge(1)]);
    rig.loader.script(/edge-1/, { status: 403 });
    rig.loader.script(isOwn, { url: edge(2), body: 'something' });
    assert.deepEqual((await ask(rig, { ...MANIFEST, url: edge(1) })).urls, [edge(1), FAKE_URL]);
    assert.deepEqual((await ask(rig, MANIFEST)).urls, [edge(2)]);
    assert.deepEqual(rig.events.of('recovery'), []);
  });

  for (const [first, second, from, to] of [
    [edge(1), edge(2), edge(1, 'v/1'), edge(2, 'v/1')],
    [`${edge(1)}?t=1`, `${edge(1)}?t=2`, edge(1, 'v/1?t=1'), edge(1, 'v/1?t=2')],
  ]) {
    it(`asks the item’s URL for a new way to ${from}, once that is denied`, async () => {
      const { rig } = await redirectedTo(first);
      rig.loader.script(({ url }) => url === from, { status: 403 });
      rig.loader.script(isOwn, { url: second, body: 'something' });
      assert.deepEqual((await ask(rig, { kind: 'init', url: from })).urls, [from, FAKE_URL, to]);
    });
  }

  it('follows a playlist from edge to edge for hours, with one wasted request at each', async () => {
    const { rig } = await redirectedTo(edge(1));
    // Shaka asks first at each other place that a playlist has ever come from.
    const known: string[] = [];
    for (let next = 2; next < 30; next++) {
      rig.loader.script(new RegExp(`edge-${next - 1}\\.`), { status: 403 });
      rig.loader.script(isOwn, { url: edge(next), body: 'something' }, 1);
      const [url, ...alternativeUrls] = [...known, edge(1, 'v.m3u8')];
      const { urls, base } = await ask(rig, { ...MANIFEST, url, alternativeUrls });
      assert.deepEqual(urls, [edge(next - 1, 'v.m3u8'), FAKE_URL, edge(next, 'v.m3u8')]);
      if (base !== edge(1, 'v.m3u8')) known.push(base!);
    }
  });

  it('keeps its session through a fragment that is only missing', async () => {
    const { rig } = await redirectedTo(edge(1));
    rig.loader.script(/init/, { status: 404 }, 2);
    const url = edge(1, 'init');
    assert.deepEqual((await ask(rig, { kind: 'init', url })).urls, [url, url, url]);
  });

  it('does not take an interceptor’s change of host for a redirect', async () => {
    const proxied = (url: string) => `https://proxy.test/${url}`;
    const rig = await idle({
      interceptors: [{ onRequest: (sent) => ({ ...sent, url: proxied(sent.url) }) }],
    });
    await ask(rig, MANIFEST);
    assert.deepEqual((await ask(rig, MANIFEST)).urls, [proxied(FAKE_URL)]);
  });
});

// https://github.com/google/ExoPlayer/issues/5647
describe('when a token expires, and the app gets a new one', () => {
  async function expire(status: number, takes: number) {
    const item = { fallbackUrls: ['https://backup.test/film/manifest.mpd'] };
    const rig = aPlayer()
      .withItem(item)
      .overNetwork({ bandwidth: 2e7 })
      .playing({ duration: 600 })
      .build();
    await rig.clock.elapse(40);
    const renew = rig.loader.script({}, { status });
    const cancel = rig.player.intercept({
      onResponse() {
        cancel();
        rig.clock.after(takes, renew);
      },
    });
    await rig.clock.elapse(20);
    return rig;
  }

  for (const status of [401, 403]) {
    it(`blames nothing for a ${status}`, async () => {
      assert.deepEqual((await expire(status, 0.6)).events.of('recovery'), []);
    });
  }

  it('takes the blame back if the token is slow to come', async () => {
    const { loader, events } = await expire(403, 4);
    const { url, rungId } = loader.requests.at(-1)!;
    assert.ok(events.of('recovery').length > 0);
    assert.deepEqual([new URL(url).host, rungId], ['cdn.test', 'high']);
  });
});
