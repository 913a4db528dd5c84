import assert from 'node:assert/strict';
import { defaultLiveSpeedControl, PlayerError } from '../../../src/core';
import { TrickPlayDecoder } from './native-decoder';
import { assertNear, playingNatively } from './native-rig';

const LIVE = { window: 30 };

describe('on a decoder that manages its own network and buffer', () => {
  describe('when a live stream was paused for longer than its window', () => {
    function resumed(action: 'live-edge' | 'window-start' | 'fail') {
      const rig = playingNatively({ stream: LIVE, behindLiveWindow: () => action });
      rig.player.pause();
      rig.clock.advance(45);
      rig.player.play();
      rig.clock.advance(5);
      const actions = rig.events.of('behindLiveWindow').map((event) => event.action);
      assert.deepEqual(actions, [action]);
      return rig.player;
    }

    for (const [action, behind] of [
      ['live-edge', 0.5],
      ['window-start', 25.5],
    ] as const) {
      it(`plays from the ${action}, if the policy says so`, () => {
        const { state, progress } = resumed(action);
        assert.equal(state, 'playing');
        assertNear(progress.behindLive!, behind);
      });
    }

    it('fails, if the policy says so', () => {
      assert.equal(resumed('fail').error?.code, 'BEHIND_LIVE_WINDOW');
    });
  });

  describe('a live stream', () => {
    it('keeps its distance from the edge through standby', () => {
      const { player, platform, clock } = playingNatively({ stream: { window: 120 } });
      player.seekTo(player.progress.seekable.end - 40);
      clock.advance(0.5);
      platform.suspend();
      clock.advance(20);
      platform.resume();
      clock.advance(2);
      assert.equal(player.state, 'playing');
      assertNear(player.progress.behindLive!, 61.5);
    });

    it('asks for no speed that the decoder lacks, to keep up', () => {
      const livePlaybackSpeed = defaultLiveSpeedControl({ targetOffset: 10 });
      const options = { stream: LIVE, livePlaybackSpeed, Decoder: TrickPlayDecoder };
      const { player, engine, clock } = playingNatively(options);
      clock.advance(30);
      assert.deepEqual([player.state, engine.speed], ['playing', 1]);
    });
  });

  describe('when the picture freezes', () => {
    function frozen(cure: 'seek' | 'rebuild' | 'nothing') {
      const rig = playingNatively({}, { startPosition: 100 });
      rig.engine.freeze(cure);
      rig.clock.advance(20);
      return { ...rig, actions: rig.events.of('recovery').map(({ action }) => action) };
    }

    it('nudges it', () => {
      const { player, actions } = frozen('seek');
      assert.deepEqual([player.state, actions], ['playing', ['nudge']]);
      assert.ok(player.progress.position > 115);
    });

    it('next builds another decoder at the same place, having no rung to exclude', () => {
      const { player, engine, actions } = frozen('rebuild');
      assert.deepEqual([actions, engine.builds], [['nudge', 'rebuild-decoder'], 2]);
      assertNear(player.progress.position, 115, 2);
    });

    it('gives up when nothing helps', () => {
      assert.equal(frozen('nothing').player.error?.code, 'PLAYBACK_STUCK');
    });
  });

  it('does not take minutes of honest buffering for a freeze', () => {
    const { player, native, clock, events } = playingNatively();
    native.setLink('slow');
    clock.advance(300);
    assert.deepEqual([player.reason, events.of('recovery')], ['starved', []]);
  });

  it('gets past a place that will not decode', () => {
    const { player, engine, clock, events } = playingNatively();
    const watch = () => {
      if (engine.playing && engine.position >= 10 && engine.position < 10.5)
        engine.fail(new PlayerError('DECODING_FAILED', 'Damaged.'));
      clock.after(0.05, watch);
    };
    watch();
    clock.advance(30);
    const actions = events.of('recovery').map(({ action }) => action);
    assert.deepEqual(actions, ['rebuild-decoder', 'skip-fragment']);
    assert.ok(player.state === 'playing' && player.progress.position > 25);
  });

  it('retries at the place where it gave up', () => {
    const { player, engine, clock } = playingNatively({}, { startPosition: 100 });
    clock.advance(10);
    engine.fail(new PlayerError('NETWORK_FAILED', 'It has run out of retries.'));
    assert.equal(player.error?.code, 'NETWORK_FAILED');
    player.retry();
    clock.advance(0.5);
    assert.deepEqual([player.state, engine.position], ['playing', 110.5]);
  });

  describe('when it reports an outage', () => {
    it('plays what it has, says why it waits, and goes on from there', () => {
      const { player, native, clock, events } = playingNatively();
      native.setLink('down', 5);
      clock.advance(4);
      assert.equal(player.state, 'playing');
      clock.advance(600);
      assert.deepEqual([player.state, player.reason], ['buffering', 'network']);
      native.setLink('up');
      clock.advance(0);
      assert.deepEqual([player.state, player.progress.position], ['playing', 5.5]);
      assert.deepEqual(events.of('recovery'), []);
    });

    it('leaves the live window policy until it is over', () => {
      const { player, native, clock, events } = playingNatively({ stream: LIVE });
      native.setLink('down');
      clock.advance(600);
      assert.deepEqual([player.reason, events.of('behindLiveWindow')], ['network', []]);
      native.setLink('up');
      clock.advance(2);
      assert.deepEqual([player.state, events.of('behindLiveWindow').length], ['playing', 1]);
      assertNear(player.progress.behindLive!, 0.5);
    });

    it('says so when coming back from standby, before it is prepared', () => {
      const { player, native, platform, clock, events } = playingNatively();
      platform.suspend();
      native.setLink('down');
      platform.resume();
      clock.advance(10);
      const { state, reason } = events.of('state').at(-1)!;
      assert.deepEqual([state, reason], ['buffering', 'network']);
      native.setLink('up');
      clock.advance(1);
      assert.equal(player.state, 'playing');
    });
  });
});
