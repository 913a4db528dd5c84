import assert from 'node:assert/strict';
import { createCorePlayer } from '../../../src/core/player/create-player';
import { aPlayer, FAKE_URL, FakeDecoder } from '../../../src/test-kit';

describe('when listeners misbehave', () => {
  it('tells the others, and plays on, if one throws', () => {
    const { player, events } = aPlayer().paused().build();
    const logged: unknown[] = [];
    const log = console.error;
    const heard: string[] = [];
    player.on('state', () => assert.fail('a listener’s own bug'));
    player.on('state', ({ state }) => heard.push(state));
    console.error = (...args) => logged.push(args);
    try {
      player.play();
    } finally {
      console.error = log;
    }
    assert.deepEqual([heard, logged.length, events.of('error')], [['playing'], 1, []]);
  });

  it('gives everyone the same order if one sends a command', () => {
    const { player } = aPlayer().paused().build();
    const heard: string[] = [];
    player.on('state', ({ state }) => state === 'playing' && player.stop());
    player.on('state', ({ state }) => heard.push(state));
    player.play();
    assert.deepEqual(heard, ['playing', 'idle']);
  });

  it('says no more to one that has left', () => {
    const { player } = aPlayer().playing().build();
    const heard: string[] = [];
    const off = player.on('state', ({ state }) => heard.push(state));
    player.pause();
    off();
    player.play();
    assert.deepEqual(heard, ['paused']);
  });
});

describe('when the player is stopped', () => {
  it('takes its cues off the screen, and reports its DRM sessions closed', () => {
    const { player, decoder, events } = aPlayer().playing().build();
    decoder.listener!.cuesChanged([{ text: 'Hi', spans: [{ text: 'Hi' }], align: 'center' }]);
    decoder.listener!.drmChanged({ type: 'session-opened', keySystem: 'widevine' });
    player.stop();
    assert.deepEqual(events.of('cues').at(-1), []);
    assert.deepEqual(events.of('drm').at(-1), { type: 'session-closed', keySystem: 'widevine' });
  });

  it('is idle, and ignores commands until the next load', () => {
    const { player, decoder, clock, events } = aPlayer().playing().build();
    player.stop();
    player.play();
    player.seekTo(5);
    player.retry();
    assert.deepEqual(
      [events.states, player.item, decoder.source],
      [['idle'], undefined, undefined],
    );
    assert.equal(clock.pendingTimers, 0);
  });
});

describe('when the player is released', () => {
  it('leaves no request, timer, listener or event behind', async () => {
    const rig = aPlayer().overNetwork({ bandwidth: 1e6 }).playing().build();
    const { player, decoder, clock, loader, platform, events } = rig;
    await clock.elapse(3);
    player.preload({ url: 'https://cdn.test/next.mpd' });
    events.clear();
    player.release();
    player.load({ url: FAKE_URL });
    await clock.elapse(0);
    assert.deepEqual([loader.open, clock.pendingTimers, platform.listenerCount], [0, 0, 0]);
    assert.deepEqual([events.all, decoder.released, platform.awake], [[], true, false]);
  });

  it('drops the events that were waiting, if that happens inside a listener', () => {
    const { player, events } = aPlayer().playing().build();
    player.on('discontinuity', () => player.release());
    player.seekTo(100);
    assert.equal(events.all.at(-1)?.name, 'discontinuity');
  });
});

describe('when there are two players', () => {
  it('shares nothing between them', () => {
    const one = aPlayer().playing().build();
    const other = aPlayer().withOptions({ clock: one.clock }).playing().build();
    one.player.setSpeed(2);
    one.player.release();
    one.clock.advance(1);
    assert.deepEqual([other.player.state, other.player.progress.position], ['playing', 1]);
  });
});

describe('when there are several decoders', () => {
  function twoDecoders() {
    const { clock, loader, persistence, platform } = aPlayer().build();
    const [native, general] = ['.mp4', '.mpd'].map((ending) => {
      const decoder = new FakeDecoder({ clock });
      const accepts = ({ url }) => url.endsWith(ending);
      return { decoder, name: ending, accepts, create: () => decoder.create() };
    });
    const ports = {
      decoders: [native, general],
      clock,
      loader: loader.load,
      persistence,
      platform,
    };
    return { player: createCorePlayer(ports), clock, native, general };
  }

  it('gives each item to the first that accepts it, and frees the other', () => {
    const { player, native, general } = twoDecoders();
    player.load({ url: 'a.mpd' });
    player.load({ url: 'b.mp4' });
    assert.deepEqual([general.decoder.released, native.decoder.source?.item.url], [true, 'b.mp4']);
  });

  it('does not take the decoder away for a preload', () => {
    const { player, general } = twoDecoders();
    player.load({ url: 'a.mpd' });
    player.preload({ url: 'b.mp4' });
    assert.equal(general.decoder.released, false);
  });

  it('reports an item that none accepts', () => {
    const { player, clock } = twoDecoders();
    player.load({ url: 'c.avi' });
    clock.advance(0);
    assert.equal(player.error?.code, 'UNSUPPORTED_FORMAT');
  });
});

describe('when the TV suspends the app', () => {
  it('frees the decoder, and comes back at the same place', () => {
    const { player, decoder, clock, platform } = aPlayer().playing().build();
    clock.advance(20);
    platform.suspend();
    clock.advance(600);
    assert.deepEqual([player.state, player.reason], ['paused', 'suspended']);
    assert.deepEqual([decoder.source, player.progress.position], [undefined, 20]);
    platform.resume();
    clock.advance(1);
    assert.deepEqual([player.state, decoder.position], ['playing', 21]);
  });

  it('comes back paused if it was paused', () => {
    const { player, clock, platform } = aPlayer().paused().build();
    platform.suspend();
    platform.resume();
    clock.advance(1);
    assert.deepEqual([player.state, player.reason], ['paused', undefined]);
  });

  it('holds a new item back until the return', () => {
    const { player, decoder, clock, platform } = aPlayer().build();
    platform.suspend();
    player.load({ url: FAKE_URL });
    assert.equal(decoder.loads, 0);
    platform.resume();
    clock.advance(0);
    assert.equal(player.state, 'playing');
  });

  it('leaves the decoder alone until the return, if an item that had ended is replayed', () => {
    const { player, decoder, clock, platform } = aPlayer().playing({ duration: 5 }).build();
    clock.advance(6);
    platform.suspend();
    player.seekTo(1);
    assert.deepEqual([player.reason, decoder.loads], ['suspended', 1]);
  });

  it('can still replay an item that had ended', () => {
    const { player, clock, platform } = aPlayer().playing({ duration: 5 }).build();
    clock.advance(6);
    platform.suspend();
    platform.resume();
    player.seekTo(1);
    clock.advance(1);
    assert.deepEqual([player.state, player.progress.position], ['playing', 2]);
  });
});

describe('when an item was preloaded', () => {
  it('does not fetch its manifest again', async () => {
    const { player, loader, clock, events } = aPlayer().overNetwork({ latency: 1 }).build();
    player.preload({ url: FAKE_URL });
    await clock.elapse(2);
    assert.deepEqual(events.states, []);
    player.load({ url: FAKE_URL, fallbackUrls: ['https://other.test/film/manifest.mpd'] });
    await clock.elapse(1);
    assert.deepEqual([player.state, loader.sent({ kind: 'manifest' }).length], ['playing', 1]);
  });

  it('stops fetching when cancelled, or when something else is loaded', async () => {
    const { player, loader, clock } = aPlayer().overNetwork({ latency: 5 }).build();
    const cancel = player.preload({ url: FAKE_URL });
    await clock.elapse(1);
    cancel();
    assert.equal(loader.open, 0);
    player.preload({ url: FAKE_URL });
    player.load({ url: 'https://cdn.test/other.mpd' });
    await clock.elapse(1);
    assert.equal(loader.open, 1);
  });

  it('is not disturbed by cancelling the preload after the load', async () => {
    const { player, clock } = aPlayer().overNetwork({ latency: 1 }).build();
    const cancel = player.preload({ url: FAKE_URL });
    player.load({ url: FAKE_URL });
    cancel();
    await clock.elapse(3);
    assert.equal(player.state, 'playing');
  });

  it('says nothing of a failed preload, and loads afresh', async () => {
    const { player, loader, clock, events } = aPlayer().overNetwork().build();
    const mend = loader.script({}, { status: 404 });
    player.preload({ url: FAKE_URL });
    player.preload(undefined as never);
    player.preload({ url: FAKE_URL });
    await clock.elapse(10);
    mend();
    player.load({ url: FAKE_URL });
    await clock.elapse(1);
    assert.deepEqual([player.state, events.of('error')], ['playing', []]);
  });
});
