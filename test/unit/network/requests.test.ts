import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { PlayerError } from '../../../src/core';
import { maskText, maskUrl } from '../../../src/core/utilities/mask';
import { aPlayer, FAKE_URL } from '../../../src/test-kit';

const lowest = { select: ({ rungs }) => rungs[0] };
const streaming = (options = {}) =>
  aPlayer()
    .withOptions({ trackSelection: lowest, ...options })
    .overNetwork();
const text = (body: ArrayBuffer) => new TextDecoder().decode(body);

describe('when the app intercepts requests', () => {
  it('sends what the interceptors return, fresh for each attempt', async () => {
    const { player, loader, clock } = streaming()
      .withItem({ headers: { 'X-App': 'demo' } })
      .playing()
      .build();
    let tokens = 0;
    player.intercept({
      onRequest: async (sent) => ({ ...sent, url: `${sent.url}?t=${++tokens}` }),
    });
    loader.script({}, { status: 401 }, 1);
    await clock.elapse(1);
    assert.deepEqual(
      loader.requests.slice(0, 3).map(({ url, headers }) => [url, headers['X-App']]),
      [
        [`${FAKE_URL}?t=1`, 'demo'],
        [`${FAKE_URL}?t=2`, 'demo'],
        ['https://cdn.test/film/low/0.m4s?t=3', 'demo'],
      ],
    );
  });

  it('shows it every response, failures too, until it cancels', async () => {
    const { player, loader, clock } = streaming().playing().build();
    const seen: unknown[] = [];
    const cancel = player.intercept({
      onResponse({ status, headers }, { kind }) {
        if (seen.push([kind, status, headers['x-pop']]) === 2) cancel();
      },
    });
    loader.script({}, { headers: { 'x-pop': 'lhr' } });
    loader.script({}, { status: 500 }, 1);
    await clock.elapse(1);
    assert.deepEqual(seen, [
      ['manifest', 500, undefined],
      ['manifest', 200, 'lhr'],
    ]);
  });

  it('reports one that throws, and times out one that never answers', async () => {
    const cases = [
      [() => Promise.reject(new Error('no token')), 'INTERCEPTOR_FAILED'],
      [() => new Promise(() => undefined), 'NETWORK_TIMEOUT'],
    ];
    for (const [onRequest, code] of cases) {
      const rig = streaming({ interceptors: [{ onRequest }] })
        .playing()
        .build();
      await rig.clock.elapse(40);
      assert.equal(rig.player.error?.code, code);
    }
  });

  it('reports each load to analytics', async () => {
    const { loader, clock, events } = streaming().playing({ duration: 2 }).build();
    loader.script({ kind: 'fragment' }, { failure: 'refused' }, 1);
    await clock.elapse(1);
    assert.deepEqual(
      events.all.filter(({ name }) => name.startsWith('load')).map(({ name }) => name.slice(4)),
      ['Started', 'Completed', 'Started', 'Failed', 'Started', 'Completed'],
    );
    assert.equal(events.of('loadCompleted')[1]?.bytes, 75000);
  });
});

describe('when there is a cache', () => {
  const cached = (maxBytes = 1e6) => streaming({ cache: { maxBytes } });

  it('replays an item with no request but for its licence', async () => {
    const { player, loader, clock } = cached()
      .playing({ duration: 10, keySystem: 'widevine' })
      .build();
    await clock.elapse(11);
    loader.requests.length = 0;
    player.load({ url: FAKE_URL });
    await clock.elapse(11);
    assert.deepEqual(
      [player.state, loader.requests.map(({ kind }) => kind)],
      ['ended', ['license']],
    );
  });

  it('does not give a decoder that has failed the same bytes again', async () => {
    const { decoder, loader, clock } = cached().playing({ duration: 4 }).build();
    await clock.elapse(1);
    loader.requests.length = 0;
    decoder.fail(new PlayerError('DECODING_FAILED', 'Bad.'));
    await clock.elapse(1);
    assert.equal(loader.sent({ kind: 'manifest' }).length, 1);
  });

  it('never holds a live manifest', async () => {
    const { player, loader, clock } = cached().playingLive({ window: 30 }).build();
    await clock.elapse(1);
    player.load({ url: FAKE_URL });
    await clock.elapse(1);
    assert.equal(loader.sent({ kind: 'manifest' }).length, 2);
  });

  it('drops the least recently used beyond its size', async () => {
    const threeFragments = 3 * 16;
    const { player, loader, clock } = cached(threeFragments).playing({ duration: 10 }).build();
    await clock.elapse(9);
    loader.requests.length = 0;
    player.seekTo(4);
    await clock.elapse(1);
    assert.deepEqual(loader.requests, []);
    player.seekTo(2);
    await clock.elapse(0);
    assert.equal(loader.requests[0]?.time?.start, 2);
  });
});

describe('when CMCD is on', () => {
  it('describes each request in its query, but not to the licence server', async () => {
    const { loader, clock } = streaming({ cmcd: { sessionId: 's1' } })
      .withItem({ id: 'a "film"' })
      .playing({ keySystem: 'widevine' })
      .build();
    await clock.elapse(1);
    const cmcd = (kind, index) =>
      new URL(loader.sent({ kind })[index].url).searchParams.get('CMCD');
    assert.equal(cmcd('manifest', 0), 'cid="a \\"film\\"",mtp=1000,ot=m,sid="s1",su');
    assert.match(
      cmcd('fragment', 2)!,
      /^bl=4000,br=300,cid=.*,d=2000,mtp=\d+00,ot=v,sf=d,sid="s1",st=v,tb=3000$/,
    );
    assert.equal(cmcd('license', 0), null);
  });
});

describe('when a licence is requested', () => {
  const licenseUrl = 'https://license.test/pr?token=SECRET';
  const protectedBy = (playready) =>
    streaming()
      .withItem({ headers: { 'X-Cdn': 'c' }, drm: { playready: { licenseUrl, ...playready } } })
      .playing({ keySystem: 'playready' })
      .build();

  it('sends its credentials to the licence server alone', async () => {
    const headers = { Authorization: 'Bearer SECRET' };
    const { loader, clock } = protectedBy({ headers, customData: 'u=1', withCredentials: true });
    await clock.elapse(1);
    const [license] = loader.sent({ kind: 'license' });
    assert.deepEqual(license.headers, { ...headers, 'http-header-CustomData': 'u=1' });
    assert.equal(license.withCredentials, true);
    assert.doesNotMatch(inspect(loader.sent({ kind: 'fragment' })), /SECRET/);
  });

  it('wraps the challenge, and unwraps only a licence that was granted', async () => {
    const unwrapped: string[] = [];
    const { loader, clock } = protectedBy({
      onRequest: async (request) => ({ ...request, body: JSON.stringify([request.body]) }),
      onResponse: async ({ body }) => void unwrapped.push(text(body)),
    });
    loader.script({ kind: 'license' }, { status: 500, body: 'oops' }, 1);
    await clock.elapse(1);
    assert.equal(loader.sent({ kind: 'license' })[1]?.body, '["challenge"]');
    assert.deepEqual(unwrapped, ['a fake license']);
  });

  const failures = [
    [{ status: 403 }, 'DRM_LICENSE_REFUSED', /HTTP 403.*check the token/],
    [{ status: 500 }, 'DRM_LICENSE_REFUSED', /HTTP 500/],
    [{ failure: 'refused' }, 'DRM_LICENSE_UNREACHABLE', /Check the licence URL/],
  ] as const;
  for (const [reply, code, advice] of failures) {
    it(`gives ${code} for ${JSON.stringify(reply)}, with no secret in any event`, async () => {
      const rig = protectedBy({ headers: { Authorization: 'SECRET' } });
      rig.loader.script({ kind: 'license' }, reply);
      await rig.clock.elapse(5);
      assert.equal(rig.player.error?.code, code);
      assert.match(rig.player.error.message, advice);
      assert.doesNotMatch(inspect(rig.events.all, { depth: 9, maxArrayLength: null }), /SECRET/);
    });
  }

  it('waits for it through an outage of the whole network', async () => {
    const { player, loader, clock } = protectedBy({});
    const reconnect = loader.script(({ kind }) => kind !== 'manifest', { failure: 'refused' });
    await clock.elapse(30);
    reconnect();
    await clock.elapse(3);
    assert.equal(player.state, 'playing');
  });
});

describe('when a URL is about to be logged', () => {
  const masked = {
    'https://u:pw@cdn.test/a.mpd?token=x&y#z': 'https://***@cdn.test/a.mpd?token=***&***',
    'https://cdn.test/exp=1~hmac=9f/a.mpd': 'https://cdn.test/exp=1~hmac=***/a.mpd',
    'https://cdn.test/eyJh.eyJz.c2ln/a.mpd': 'https://cdn.test/***/a.mpd',
    [`https://cdn.test/${'a1'.repeat(16)}/a.mpd`]: 'https://cdn.test/***/a.mpd',
    'data:application/json;base64,a2V5': 'data:***',
    'https://cdn.test/a.ism/Fragments(video=17)': 'https://cdn.test/a.ism/Fragments(video=17)',
  };
  for (const [url, expected] of Object.entries(masked)) {
    it(`gives ${expected}`, () => assert.equal(maskUrl(url), expected));
  }

  it('finds URLs and bearer tokens in a message', () => {
    assert.equal(maskText('at http://a/b?k=v, Bearer abc'), 'at http://a/b?k=*** Bearer ***');
  });
});
