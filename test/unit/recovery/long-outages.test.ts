import assert from 'node:assert/strict';
import { defaultLoadErrorHandling, PlayerError } from '../../../src/core';
import { aPlayer } from '../../../src/test-kit';

const streaming = (options = {}) => aPlayer().withOptions(options).overNetwork({ latency: 0.05 });

describe('when an outage goes on', () => {
  it('gives up in time, though a 503 keeps sending it from rung to rung', async () => {
    const loadErrorHandling = defaultLoadErrorHandling({ maxOutage: 30, rungExclusion: 10 });
    const { player, loader, clock } = streaming({ loadErrorHandling }).playing().build();
    loader.script({ kind: 'fragment' }, { status: 503 });
    await clock.elapse(29);
    assert.equal(player.state, 'buffering');
    await clock.elapse(7);
    assert.equal(player.error?.status, 503);
  });

  it('does not count a rung that failed long ago towards it', async () => {
    const loadErrorHandling = defaultLoadErrorHandling({ maxOutage: 10 });
    const { player, loader, clock } = streaming({ loadErrorHandling }).playing().build();
    loader.script({ kind: 'fragment' }, { status: 503 }, 1);
    await clock.elapse(15);
    loader.script({ kind: 'fragment' }, { failure: 'refused' });
    player.seekTo(300);
    await clock.elapse(5);
    assert.equal(player.state, 'buffering');
  });

  it('resumes within 7 s, even if a request has only just gone into the void', async () => {
    const { player, loader, clock } = streaming().playing().build();
    const reconnect = loader.script({ kind: 'fragment' }, { failure: 'hang' });
    while (loader.sent({ kind: 'fragment' }).length < 3) await clock.elapse(0.25);
    reconnect();
    await clock.elapse(7);
    assert.equal(player.state, 'playing');
  });

  it('asks again for what went into the void, as soon as a later request is answered', async () => {
    const { decoder, loader, clock } = streaming().playing().build();
    await clock.elapse(1);
    const reconnect = loader.script(/m3u8/, { failure: 'hang' });
    const refresh = (url: string) =>
      decoder.source!.fetch({ kind: 'manifest', url, method: 'GET', headers: {} });
    refresh('https://cdn.test/first.m3u8');
    await clock.elapse(1);
    refresh('https://cdn.test/second.m3u8');
    while (loader.sent(/first/).length < 3) await clock.elapse(0.25);
    reconnect();
    loader.script(/m3u8/, { body: '#EXTM3U' });
    await clock.elapse(2);
    assert.equal(loader.sent(/first/).length, 4);
  });

  it('does not skip a live fragment at its first 404, before the manifest could say why', async () => {
    const { loader, clock, events } = streaming().playingLive({ window: 600 }).build();
    const reconnect = loader.script({ kind: 'fragment' }, { failure: 'refused' });
    await clock.elapse(40);
    reconnect();
    loader.script({ kind: 'fragment' }, { status: 404 }, 1);
    await clock.elapse(5);
    assert.deepEqual([events.of('warning'), events.of('recovery')], [[], []]);
  });

  it('waits if an interceptor cannot get its token while the TV is offline', async () => {
    const { player, clock, platform } = streaming().playing().build();
    player.intercept({
      onRequest: () => (platform.isOnline() ? undefined : Promise.reject(new Error('No token.'))),
    });
    await clock.elapse(1);
    platform.setOnline(false);
    player.seekTo(300);
    await clock.elapse(30);
    assert.deepEqual([player.state, player.reason], ['buffering', 'network']);
    platform.setOnline(true);
    await clock.elapse(1);
    assert.equal(player.state, 'playing');
  });

  it('does not hammer the server for media beyond the end of a clip', async () => {
    const builder = streaming().withItem({ clip: { end: 6 } });
    const { player, loader, clock } = builder.playing().build();
    loader.script(/\/8\.m4s/, { failure: 'refused' });
    await clock.elapse(7);
    assert.equal(player.state, 'ended');
    assert.ok(loader.sent(/\/8\.m4s/).length < 10);
  });

  it('keeps the place through a retry that fails too', async () => {
    const { player, decoder, loader, clock } = streaming().playing().build();
    player.seekTo(100);
    await clock.elapse(1);
    decoder.fail(new PlayerError('DRM_FAILED', 'No.'));
    const { position } = player.progress;
    const mend = loader.script({}, { status: 404 });
    player.retry();
    await clock.elapse(5);
    mend();
    player.retry();
    await clock.elapse(0.06);
    assert.deepEqual([position > 100, decoder.position], [true, position]);
  });
});
