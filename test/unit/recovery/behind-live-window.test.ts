import assert from 'node:assert/strict';
import { defaultLiveSpeedControl, seconds } from '../../../src/core';
import { aPlayer, FakePlatform } from '../../../src/test-kit';

const live = (options = {}) =>
  aPlayer()
    .withOptions(options)
    .playingLive({ window: seconds(30) });

describe('when a live stream was paused for longer than its window', () => {
  // https://github.com/androidx/media/issues/1204, https://github.com/google/ExoPlayer/issues/5844
  it('resumes at the live edge on play, though stale media is still buffered', () => {
    const { player, decoder, clock } = live().paused().build();
    clock.advance(seconds(45));
    assert.ok(player.diagnostics().bufferedAhead > 0);
    player.play();
    assert.equal(decoder.position, decoder.liveEdge);
  });

  it('tells how much was skipped, in one event and with no reload', () => {
    const { player, decoder, clock, events } = live().paused().build();
    clock.advance(45);
    assert.deepEqual(events.of('behindLiveWindow'), []);
    player.play();
    clock.advance(5);
    assert.deepEqual(
      events.of('behindLiveWindow').map(({ action, skipped }) => [action, skipped]),
      [['live-edge', 45]],
    );
    assert.equal(events.of('discontinuity')[0]?.reason, 'behind-live-window');
    assert.deepEqual([player.state, decoder.loads], ['playing', 1]);
  });

  // https://github.com/google/ExoPlayer/issues/8675
  it('recovers at once every time, however often the viewer does it', () => {
    const { player, decoder, clock, events } = live().build();
    for (let round = 0; round < 10; round++) {
      player.pause();
      clock.advance(45);
      player.play();
      clock.advance(1);
      assert.deepEqual([player.state, decoder.position], ['playing', decoder.liveEdge]);
    }
    assert.equal(events.of('behindLiveWindow').length, 10);
  });

  it('resumes a safe way into the window, if the policy says so', () => {
    const rig = live({ behindLiveWindow: () => 'window-start' })
      .paused()
      .build();
    rig.clock.advance(45);
    rig.player.play();
    assert.equal(rig.player.progress.behindLive, 25);
  });

  it('fails, if the policy says so', () => {
    const rig = live({ behindLiveWindow: () => 'fail' })
      .paused()
      .build();
    rig.clock.advance(45);
    rig.player.play();
    assert.equal(rig.player.error?.code, 'BEHIND_LIVE_WINDOW');
    assert.match(rig.player.error.message, /15 s behind/);
  });

  it('has nothing to recover from if the viewer seeks first', () => {
    const { player, clock, events } = live().paused().build();
    clock.advance(45);
    player.seekToLiveEdge();
    player.play();
    assert.deepEqual([player.state, events.of('behindLiveWindow')], ['playing', []]);
  });
});

describe('when the viewer stays within a live window', () => {
  it('resumes where it was paused', () => {
    const { player, clock, events } = live().paused().build();
    clock.advance(20);
    player.play();
    clock.advance(60);
    assert.deepEqual([player.progress.behindLive, events.of('behindLiveWindow')], [20, []]);
  });

  it('only clamps a start position before it, whatever the policy', async () => {
    const { player, clock, events } = live({ behindLiveWindow: () => 'fail' })
      .withItem({ startPosition: 0 })
      .overNetwork({ latency: 0.5 })
      .build();
    await clock.elapse(10);
    assert.deepEqual([player.state, events.of('behindLiveWindow')], ['playing', []]);
    assert.ok(player.progress.behindLive! > 20);
  });

  it('only clamps a seek to before it', () => {
    const { player, clock, events } = live().build();
    player.seekTo(0);
    clock.advance(60);
    assert.deepEqual([player.progress.behindLive, events.of('behindLiveWindow')], [25, []]);
  });
});

describe('when a live stream starves', () => {
  it('holds the decoder still', () => {
    const { decoder, clock } = live().build();
    decoder.starve();
    clock.advance(9);
    assert.equal(decoder.playing, false, 'a running engine would jump by itself');
  });

  it('reports a jump that the engine made by itself', () => {
    const { player, decoder, clock, events } = live().build();
    player.seekTo(0);
    decoder.setSpeed(0.01);
    clock.advance(5);
    clock.advance(0.1);
    decoder.seekTo(decoder.position + 5);
    clock.advance(0);
    assert.equal(events.of('behindLiveWindow').length, 1);
    assert.equal(decoder.position, decoder.liveEdge);
  });

  // https://github.com/google/ExoPlayer/issues/765, https://github.com/shaka-project/shaka-player/issues/1823
  it('backs off and ends in an error on a link too slow for the lowest rung', async () => {
    const attempts: number[] = [];
    const behindLiveWindow = (incident) => (attempts.push(incident.attempts), 'live-edge');
    const { player, decoder, clock } = aPlayer()
      .withOptions({ behindLiveWindow })
      .overNetwork({ bandwidth: 100e3 })
      .playingLive({ window: 12 })
      .build();
    await clock.elapse(200);
    assert.equal(player.error?.code, 'BEHIND_LIVE_WINDOW');
    assert.deepEqual(attempts, [0, 1, 2, 3, 4, 5]);
    assert.equal(decoder.seeks.length, 6);
  });

  it('waits out an outage longer than the window, and reports one incident', async () => {
    const { player, loader, clock, events } = live().overNetwork().build();
    await clock.elapse(5);
    const reconnect = loader.script({}, { failure: 'refused' });
    await clock.elapse(200);
    assert.deepEqual([player.state, player.reason], ['buffering', 'network']);
    reconnect();
    await clock.elapse(3);
    assert.deepEqual([player.state, events.of('behindLiveWindow').length], ['playing', 1]);
    assert.deepEqual(events.of('recovery'), []);
  });
});

describe('when the TV returns from standby on a live stream', () => {
  function standBy(rig, duration) {
    rig.platform.suspend();
    rig.clock.advance(duration);
    rig.platform.resume();
    rig.clock.advance(0);
    return [rig.player.state, rig.player.progress.behindLive];
  }

  it('rejoins the live edge', () => {
    const rig = live().build();
    assert.deepEqual(standBy(rig, 10), ['playing', 0]);
    assert.deepEqual(rig.events.of('behindLiveWindow'), []);
  });

  it('keeps the place of a viewer who had gone back', () => {
    const rig = live().build();
    rig.player.seekTo(rig.decoder.liveEdge - 10);
    assert.deepEqual(standBy(rig, 10), ['playing', 20]);
  });

  it('reports a place that the window no longer holds', () => {
    const rig = live().build();
    assert.deepEqual(standBy(rig, 3600), ['playing', 0]);
    assert.equal(rig.events.of('behindLiveWindow')[0]?.skipped, 3600);
  });
});

describe('when live playback has drifted from the edge', () => {
  function drifted(options = {}) {
    const rig = live(options).build();
    rig.decoder.starve();
    rig.clock.advance(4);
    rig.decoder.feed();
    rig.clock.advance(2);
    return rig;
  }

  it('catches up at 1.03x, to half a second further back for the stall', () => {
    const { player, decoder, clock } = drifted();
    assert.deepEqual([decoder.speed, player.speed], [1.03, 1]);
    clock.advance(200);
    assert.equal(decoder.speed, 1);
    assert.ok(Math.abs(player.progress.behindLive! - 0.5) <= 0.1);
  });

  it('falls back at 0.97x to a target further from the edge', () => {
    const livePlaybackSpeed = defaultLiveSpeedControl({ targetOffset: 10 });
    assert.equal(drifted({ livePlaybackSpeed }).decoder.speed, 0.97);
  });

  it('leaves the speed alone if that is off, or the TV mishandles it', () => {
    const platform = new FakePlatform({ device: { smoothSpeedChanges: false } });
    assert.equal(drifted({ livePlaybackSpeed: 'off' }).decoder.speed, 1);
    assert.equal(drifted({ platform }).decoder.speed, 1);
  });

  it('gives way to the app’s own speed', () => {
    const { player, decoder } = drifted();
    player.setSpeed(0.5);
    assert.equal(decoder.speed, 0.5);
  });
});
