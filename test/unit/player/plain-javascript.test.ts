import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { createCorePlayer } from '../../../src/core/player/create-player';
import { aPlayer, FAKE_URL } from '../../../src/test-kit';

describe('when the caller has no compiler', () => {
  it('takes a field that JSON has set to null as left out', async () => {
    const nulls = { drm: null, fallbackUrls: null, format: null, startPosition: null, clip: null };
    const { player, clock } = aPlayer().overNetwork().withStream({ keySystem: 'widevine' }).build();
    player.load({ url: FAKE_URL, ...nulls } as never);
    await clock.elapse(1);
    assert.equal(player.state, 'playing');
  });

  for (const field of ['drm', 'headers', 'clip', 'policies']) {
    it(`names \`${field}\` if it is no object`, () => {
      const { player, clock } = aPlayer().build();
      player.load({ url: FAKE_URL, [field]: 'widevine' });
      clock.advance(0);
      assert.equal(player.error?.message, `\`${field}\` must be an object.`);
    });
  }

  it('plays on after a call that lacks its argument', () => {
    const { player, clock } = aPlayer().playing().build();
    player.setPreferences(undefined as never);
    player.setPolicies(undefined as never);
    player.setMuted(undefined as never);
    clock.advance(1);
    assert.deepEqual([player.state, player.muted], ['playing', false]);
  });

  it('names the fault in a playlist that is no list', () => {
    const { player, clock } = aPlayer().build();
    player.playlist.set(FAKE_URL as never);
    clock.advance(0);
    assert.equal(player.error?.code, 'INVALID_ITEM');
  });

  it('ignores what an interceptor returns by accident, and fills in what it leaves out', async () => {
    const seen: unknown[] = [];
    const interceptors = [
      { onRequest: (sent) => seen.push(sent), onResponse: (answer) => seen.push(answer) },
      { onRequest: () => ({ headers: { 'X-Token': 't' } }), onResponse: ({ body }) => ({ body }) },
    ] as never;
    const rig = aPlayer().withOptions({ interceptors }).overNetwork().playing().build();
    await rig.clock.elapse(1);
    assert.equal(rig.player.state, 'playing');
    assert.deepEqual(rig.loader.requests[0].headers, { 'X-Token': 't' });
  });

  it('caches nothing if it is given no size', async () => {
    const builder = aPlayer().withOptions({ cache: true as never });
    const { player, loader, clock } = builder.overNetwork().playing({ duration: 2 }).build();
    await clock.elapse(1);
    player.load({ url: FAKE_URL });
    await clock.elapse(1);
    assert.equal(loader.sent({ kind: 'manifest' }).length, 2);
  });

  it('keeps to normal speed if the live speed policy answers with no number', () => {
    const builder = aPlayer().withOptions({ livePlaybackSpeed: () => undefined as never });
    const { decoder, clock } = builder.playingLive({ window: 30 }).build();
    clock.advance(0.25);
    assert.equal(decoder.speed, 1);
  });
});

describe('when a part that the app supplied is faulty', () => {
  function playingThrough(wrap) {
    const { decoder, clock, loader, persistence, platform } = aPlayer().overNetwork().build();
    const ports = { decoders: [decoder], clock, loader: wrap(loader.load), persistence, platform };
    const player = createCorePlayer(ports);
    player.load({ url: FAKE_URL });
    return { player, clock };
  }

  it('plays through a loader that does not say where a response came from', async () => {
    const { player, clock } = playingThrough((load) => (request, onProgress) => {
      const { response, cancel } = load(request, onProgress);
      return { cancel, response: response.then(({ status, body }) => ({ status, body })) };
    });
    await clock.elapse(1);
    assert.equal(player.state, 'playing');
  });

  it('reports a loader that returns no transfer', async () => {
    const { player, clock } = playingThrough(() => async () => undefined);
    await clock.elapse(5);
    assert.equal(player.error?.code, 'NETWORK_FAILED');
  });

  it('reports a track selector that throws, with no secret in the message', () => {
    const trackSelector = () => assert.fail(`Nothing suits ${FAKE_URL}?token=SECRET`);
    const { player } = aPlayer().withOptions({ trackSelector }).playing().build();
    assert.equal(player.error?.code, 'UNEXPECTED');
    assert.doesNotMatch(inspect(player.error.message), /SECRET/);
  });

  it('reports a decoder that cannot be built, and can try again', () => {
    const { player, decoder, clock } = aPlayer().build();
    const create = decoder.create.bind(decoder);
    decoder.create = () => assert.fail('No decoder is free.');
    player.load({ url: FAKE_URL });
    clock.advance(0);
    assert.match(player.error!.message, /No decoder is free/);
    decoder.create = create;
    player.retry();
    clock.advance(0);
    assert.equal(player.state, 'playing');
  });
});
