import assert from 'node:assert/strict';
import { RemoteControl, type RemoteKey } from '../../../src/core';
import { aPlayer } from '../../../src/testing/player-builder';

function withRemote(builder = aPlayer().withStream({ duration: 7200 }).paused(), options = {}) {
  const rig = builder.build();
  const remote = new RemoteControl({ player: rig.player, clock: rig.clock, ...options });
  const press = (...keys: RemoteKey[]) => keys.map((key) => remote.press({ key, repeat: false }));
  const hold = (key: RemoteKey, duration: number, interval = 0.05) => {
    press(key);
    for (let count = 0; count < Math.round(duration / interval); count++) {
      rig.clock.advance(interval);
      remote.press({ key, repeat: true });
    }
  };
  return { ...rig, remote, press, hold };
}

describe('when transport keys are pressed', () => {
  it('plays, pauses, toggles and stops', () => {
    const { player, clock, press } = withRemote();
    const states = (['play', 'pause', 'playPause', 'playPause', 'stop'] as const).map((key) => {
      press(key);
      clock.advance(0);
      return player.state;
    });
    assert.deepEqual(states, ['playing', 'paused', 'playing', 'paused', 'idle']);
  });

  it('toggles once however long the key is held', () => {
    const { events, hold } = withRemote();
    hold('playPause', 1);
    assert.deepEqual(
      events.states.filter((state) => state !== 'buffering'),
      ['playing'],
    );
  });

  it('plays an item that has ended from its start', () => {
    const { player, clock, press } = withRemote(aPlayer().playing({ duration: 5 }));
    clock.advance(6);
    press('playPause');
    clock.advance(1);
    assert.deepEqual([player.state, player.progress.position], ['playing', 1]);
  });

  it('turns subtitles on over forced ones, and off again', () => {
    const text = [
      { id: 'forced', language: 'en', role: 'forced' },
      { id: 'full', language: 'en', role: 'subtitle' },
    ] as const;
    const { decoder, press } = withRemote(aPlayer().playing({ text }));
    press('captions');
    assert.equal(decoder.textId, 'full');
    press('captions');
    assert.equal(decoder.textId, 'forced');
  });

  it("follows the app's bindings, and leaves unbound keys to the caller", () => {
    let calls = 0;
    const bindings = { red: 'play', blue: () => calls++, stop: undefined, 0: undefined };
    const { player, press, hold } = withRemote(undefined, { bindings });
    assert.deepEqual(press('red', 'stop', '0', 'ok'), [true, false, false, false]);
    hold('blue', 1);
    assert.deepEqual([player.playWhenReady, calls], [true, 1]);
  });
});

describe('when skip keys are pressed', () => {
  it('shows each pending position, and seeks once when the presses stop', () => {
    const { remote, decoder, clock, press } = withRemote();
    const shown = [];
    remote.on('scrub', (position) => shown.push(position));
    for (const key of ['right', 'fastForward', 'fastForward', 'left', 'rewind'] as const) {
      press(key);
      clock.advance(0.7);
    }
    assert.deepEqual(decoder.seeks, []);
    clock.advance(0.2);
    assert.deepEqual([shown, decoder.seeks], [[10, 40, 70, 60, 30, undefined], [30]]);
  });

  it('speeds up while held, alike on any remote, and slows again on turning round', () => {
    for (const interval of [0.05, 0.1, 0.2]) {
      const { remote, decoder, press, hold } = withRemote();
      hold('right', 3, interval);
      assert.equal(remote.scrubPosition, 5 * 10 + 5 * 30 + 5 * 60 + 120);
      press('left');
      remote.confirm();
      assert.deepEqual(decoder.seeks, [610]);
    }
  });

  it('does not speed up on a short item, and stops at its ends', () => {
    const { remote, hold } = withRemote(aPlayer().withStream({ duration: 120 }).paused());
    hold('right', 1.8);
    assert.equal(remote.scrubPosition, 100);
    hold('right', 2);
    assert.equal(remote.scrubPosition, 120);
    hold('rewind', 2);
    assert.equal(remote.scrubPosition, 0);
  });

  it('seeks at once and plays on Play', () => {
    const { player, decoder, press } = withRemote();
    press('fastForward', 'play');
    assert.deepEqual([decoder.seeks, player.playWhenReady], [[30], true]);
  });

  it('waits for confirmation if the app says so', () => {
    const { remote, decoder, clock } = withRemote(undefined, { commitDelay: Infinity });
    remote.scrubTo(500);
    remote.run('skipBack');
    clock.advance(60);
    assert.deepEqual(decoder.seeks, []);
    assert.deepEqual([remote.confirm(), remote.confirm(), decoder.seeks], [true, false, [490]]);
  });

  for (const [name, interrupt] of Object.entries({
    'a cancel': ({ remote }) => assert.equal(remote.cancel(), true),
    'another item': ({ player }) => player.load({ url: 'https://cdn.test/other.mpd' }),
    'a stop': ({ player }) => player.stop(),
    'a release': ({ remote }) => remote.release(),
  })) {
    it(`drops the pending seek on ${name}`, () => {
      const rig = withRemote();
      rig.press('right');
      interrupt(rig);
      assert.equal(rig.remote.scrubPosition, undefined);
      rig.clock.advance(5);
      assert.deepEqual(rig.decoder.seeks, []);
    });
  }

  it('does nothing while there is no timeline', () => {
    const { remote, press } = withRemote(aPlayer());
    press('right');
    assert.equal(remote.scrubPosition, undefined);
  });

  it('keeps inside a live window as it slides, and goes live at its end', () => {
    const builder = aPlayer().playingLive({ window: 60 });
    const { player, remote, decoder, clock, hold } = withRemote(builder, { commitDelay: Infinity });
    hold('rewind', 1);
    clock.advance(5);
    assert.equal(remote.scrubPosition, player.progress.seekable.start);
    remote.confirm();
    hold('fastForward', 1);
    clock.advance(5);
    remote.confirm();
    assert.equal(decoder.position, decoder.liveEdge);
  });
});

describe('when channel keys are pressed', () => {
  function withChannels() {
    const rig = withRemote(aPlayer());
    rig.player.playlist.set(
      Array.from({ length: 25 }, (_, n) => ({ url: `https://cdn.test/${n}.mpd` })),
    );
    const channelAfter = (...keys: RemoteKey[]) =>
      rig.press(...keys) && rig.player.playlist.index + 1;
    return { ...rig, channelAfter };
  }

  it('steps through the playlist, going round its ends', () => {
    const { channelAfter } = withChannels();
    const keys = ['channelDown', 'channelUp', 'next', 'previous'] as const;
    assert.deepEqual(
      keys.map((key) => channelAfter(key)),
      [25, 1, 2, 1],
    );
  });

  it('tunes as soon as no longer number could match', () => {
    const { remote, channelAfter } = withChannels();
    const shown = [];
    remote.on('digits', (digits) => shown.push(digits));
    assert.deepEqual([channelAfter('1', '2'), channelAfter('7')], [12, 7]);
    assert.deepEqual(shown, ['1', '12', '', '7', '']);
  });

  it('otherwise waits for another digit', () => {
    const { clock, channelAfter } = withChannels();
    assert.equal(channelAfter('2'), 1);
    clock.advance(2);
    assert.equal(channelAfter(), 2);
  });

  it('stays put for the same channel, one that does not exist, or a cancel', () => {
    const { remote, decoder, clock, press } = withChannels();
    for (const digits of [['1'], ['0'], ['2', '9']] as const) {
      press(...digits);
      clock.advance(2);
    }
    press('2');
    remote.cancel();
    clock.advance(2);
    assert.equal(decoder.loads, 1);
  });
});
