import assert from 'node:assert/strict';
import { assertNear, playingNatively } from './native-rig';

describe('when something else controls a decoder', () => {
  it('reports its pause, and neither undoes it nor takes it for a freeze', () => {
    const { player, native, engine, clock, events } = playingNatively();
    native.control({ playing: false });
    clock.advance(60);
    assert.deepEqual([events.states, player.playWhenReady], [['paused'], false]);
    assert.deepEqual([engine.position, events.of('recovery')], [0.5, []]);
    player.play();
    assert.equal(engine.playing, true);
  });

  it('reports its play, and can still pause', () => {
    const { player, native, engine, clock, events } = playingNatively({}, { playWhenReady: false });
    native.control({ playing: true });
    clock.advance(5);
    assert.deepEqual([events.states, player.playWhenReady], [['playing'], true]);
    player.pause();
    assert.deepEqual([engine.playing, engine.position], [false, 5]);
  });

  it('stays paused after a pause that came while buffering', () => {
    const { player, native, engine, clock } = playingNatively();
    native.setLink('slow');
    clock.advance(1);
    native.control({ playing: false });
    native.setLink('up');
    clock.advance(5);
    assert.deepEqual([player.state, engine.playing], ['paused', false]);
  });

  it('applies the live window policy to its play', () => {
    const { player, native, clock, events } = playingNatively({ stream: { window: 30 } });
    native.control({ playing: false });
    clock.advance(45);
    native.control({ playing: true });
    clock.advance(2);
    assert.deepEqual([player.state, events.of('behindLiveWindow').length], ['playing', 1]);
  });

  it('reports its seek, from where playback was', () => {
    const { player, native, clock, events } = playingNatively({}, { startPosition: 20 });
    native.control({ position: 100 });
    clock.advance(0.5);
    assert.deepEqual(events.states, ['buffering', 'playing']);
    assert.deepEqual(events.of('discontinuity'), [{ from: 20.5, to: 100, reason: 'seek' }]);
    assert.deepEqual(events.of('seekCompleted'), [{ position: 100 }]);
    assert.equal(player.progress.position, 100);
  });

  it('does not count what its seek passed over as played', () => {
    const periods = [0, 300].map((start) => ({ id: `${start}`, start, end: start + 300 }));
    const { player, native, clock, events } = playingNatively({ stream: { periods } });
    const calls: number[] = [];
    for (const position of [50, 402]) player.schedule(position, () => calls.push(position));
    native.control({ position: 400 });
    clock.advance(5);
    const reasons = events.of('discontinuity').map(({ reason }) => reason);
    assert.deepEqual([calls, reasons], [[402], ['seek']]);
  });

  it('stays paused through its seek', () => {
    const { player, native, engine, clock } = playingNatively({}, { playWhenReady: false });
    native.control({ position: 100 });
    clock.advance(5);
    assert.deepEqual(
      [player.state, player.progress.position, engine.playing],
      ['paused', 100, false],
    );
  });

  it("counts its seek from a clip's start, and keeps it within the clip", () => {
    const { player, native, engine, clock } = playingNatively(
      {},
      { clip: { start: 100, end: 200 } },
    );
    native.control({ position: 150 });
    assert.equal(player.progress.position, 50);
    native.control({ position: 10 });
    clock.advance(0.5);
    assert.equal(engine.position, 100);
  });

  it("does not let its play run on past a clip's end", () => {
    const { player, native, engine, clock } = playingNatively({}, { clip: { end: 10 } });
    clock.advance(15);
    native.control({ playing: true });
    clock.advance(5);
    assert.equal(player.state, 'ended');
    assertNear(engine.position, 10);
  });

  it('plays again when it seeks back from the end', () => {
    const { player, native, clock } = playingNatively({ stream: { duration: 10 } });
    clock.advance(15);
    native.control({ position: 2 });
    clock.advance(1.5);
    assert.equal(player.state, 'playing');
    assertNear(player.progress.position, 3);
  });

  it('takes its seek to the live edge for a seek, and not for falling behind', () => {
    const { player, native, engine, clock, events } = playingNatively({ stream: { window: 30 } });
    player.pause();
    clock.advance(45);
    native.control({ position: engine.liveEdge });
    native.control({ playing: true });
    clock.advance(1);
    assert.deepEqual([player.state, events.of('behindLiveWindow')], ['playing', []]);
  });
});
