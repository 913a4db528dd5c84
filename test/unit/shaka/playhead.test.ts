import assert from 'node:assert/strict';
import { aTranslator } from './translator-rig';

describe("the Shaka translator's position", () => {
  it('crosses a gap while paused, by as much as the device needs', async () => {
    const rig = aTranslator({ gapAt: 4, gapPadding: 0.5 });
    const trial = rig.load();
    await trial.ready();
    await rig.wait(2);
    rig.decoder.seekTo(3.5);
    rig.decoder.play();
    await rig.wait(0.6);
    rig.decoder.pause();
    await trial.ready();
    assert.deepEqual(rig.engine.moves, [3.5, 6.5]);
  });

  it('crosses a gap that a seek lands in, though the buffer is full', async () => {
    const rig = aTranslator({ gapAt: 4 });
    const trial = rig.load();
    await trial.until('to fill', () => rig.decoder.status().bufferedToEnd);
    rig.decoder.seekTo(5);
    await trial.ready();
    assert.deepEqual(rig.engine.moves, [5, 6.001]);
  });

  it('adds no padding where nothing is buffered before the gap, so no key frame lies there', async () => {
    const rig = aTranslator({ drift: 0.04, gapPadding: 2 });
    const trial = rig.load();
    await trial.ready();
    rig.decoder.seekTo(20);
    await trial.ready();
    assert.equal(rig.decoder.status().position.toFixed(2), '20.04');
  });

  it('lands where it is told to when fragments start later than the manifest says', async () => {
    const rig = aTranslator({ drift: 1.5 });
    const trial = rig.load();
    await trial.ready();
    rig.decoder.seekTo(20.2);
    await trial.ready();
    assert.equal(rig.decoder.status().position, 20.2);
  });

  it('lands late there rather than never, when the fragment before cannot be had', async () => {
    const rig = aTranslator({ drift: 1.5 });
    const trial = rig.load();
    await trial.ready();
    trial.hold = ({ time }) => time?.start === 18;
    rig.decoder.seekTo(20.2);
    await rig.wait(10);
    assert.equal(rig.decoder.status().position.toFixed(1), '21.5');
  });

  it('does not take the buffer of the old position for the far side of a gap', async () => {
    const rig = aTranslator();
    const trial = rig.load({}, { startPosition: 20 });
    await trial.ready();
    rig.decoder.seekTo(5);
    rig.engine.host.notify({ type: 'appended', trackType: 'video', start: 22, end: 24 });
    assert.deepEqual(
      [rig.decoder.status().position, rig.decoder.status().bufferedToEnd],
      [5, false],
    );
    await trial.ready();
    assert.equal(rig.decoder.status().position, 5);
  });

  it('loads again what an eviction for the old position takes from under a seek back', async () => {
    for (const delay of [0, 0.3]) {
      const rig = aTranslator({ gapPadding: 2 });
      const trial = rig.load();
      await trial.until('to fill', () => rig.decoder.status().bufferedToEnd);
      rig.decoder.play();
      rig.decoder.seekTo(0);
      await rig.wait(delay);
      rig.engine.lanes.video.held = { start: 8, end: 30 };
      await rig.wait(1);
      const { position, ready } = rig.decoder.status();
      assert.ok(ready && position > 0.3 && position < 2, `at ${position}`);
    }
  });

  it('loads the start again if a seek to it is left with only later media', async () => {
    const rig = aTranslator();
    const trial = rig.load({}, { startPosition: 20 });
    await trial.ready();
    rig.decoder.seekTo(0);
    await rig.wait(0);
    rig.engine.lanes.video.held = rig.engine.lanes.audio.held = { start: 18, end: 30 };
    rig.engine.host.notify({ type: 'appended', trackType: 'audio', start: 0, end: 2 });
    await trial.ready();
    assert.equal(rig.decoder.status().position, 0);
  });

  it('stays ready through a nudge of Shaka’s within the buffer, so that no spinner shows', async () => {
    const rig = aTranslator();
    const trial = rig.load();
    await trial.ready();
    rig.decoder.play();
    await rig.wait(1);
    rig.engine.moveTo(rig.decoder.status().position + 0.004);
    assert.equal(rig.decoder.status().ready, true);
    rig.decoder.seekTo(3);
    assert.equal(rig.decoder.status().ready, false);
  });

  it('has Shaka load a fragment that is missing from what it takes to be buffered', async () => {
    const rig = aTranslator();
    const trial = rig.load();
    await trial.ready();
    const { engine } = rig;
    // Shaka counts a hole as buffered, so only being told to clear makes it load there.
    const hole = { held: { start: 22, end: 30 }, busy: true };
    rig.decoder.seekTo(20.04);
    await rig.wait(0);
    Object.assign(engine.lanes.video, hole);
    const switchTo = engine.switchTo.bind(engine);
    engine.switchTo = (variant, keep) => {
      if (keep === 0) Object.assign(engine.lanes.video, { held: undefined, busy: false });
      switchTo(variant);
    };
    Object.assign(engine.lanes.audio, { held: { start: 20, end: 30 } });
    await rig.wait(4);
    assert.deepEqual([rig.decoder.status().position, rig.decoder.status().ready], [20.04, true]);
  });

  it('goes back to its place if the stream is closed while a seek has emptied it', async () => {
    const rig = aTranslator();
    const trial = rig.load({}, { startPosition: 20 });
    await trial.until('to fill', () => rig.decoder.status().bufferedToEnd);
    rig.decoder.seekTo(4);
    await rig.wait(0);
    Object.assign(rig.engine, { position: 30, seeking: false });
    assert.deepEqual([rig.decoder.status().position, rig.decoder.status().ended], [4, false]);
    rig.engine.lanes.video.held = rig.engine.lanes.audio.held = { start: 28, end: 30 };
    await trial.ready();
    assert.equal(rig.decoder.status().position, 4);
  });

  it("stays behind the live window, whatever Shaka does, until the core's seek", async () => {
    const rig = aTranslator({ window: 10 });
    const trial = rig.load();
    await trial.ready();
    const { position } = rig.decoder.status();
    await rig.wait(30);
    rig.decoder.play();
    for (let poll = 0; poll < 20; poll++) {
      await rig.wait(0.02);
      assert.ok(rig.decoder.status().position < position + 1);
    }
    assert.equal(rig.decoder.status().ready, false);

    const edge = rig.decoder.status().window.end;
    rig.decoder.seekTo(edge);
    await trial.until('to play on', () => rig.decoder.status().position > edge + 0.5);
  });

  it("holds a seek to the live edge until the element's seekable range has caught up", async () => {
    const rig = aTranslator({ window: 10 });
    const trial = rig.load();
    await trial.ready();
    await rig.wait(300);
    rig.engine.seekableLag = 300;
    const edge = rig.decoder.status().window.end;
    rig.decoder.seekTo(edge);
    assert.equal(rig.decoder.status().position, edge);
    assert.notEqual(rig.engine.moves.at(-1), edge);
    rig.engine.seekableLag = 0;
    await trial.ready();
    assert.equal(rig.engine.moves.at(-1), edge);
  });

  it('starts a channel just inside the fragment at the edge, so that one is enough', async () => {
    const rig = aTranslator({ window: 30, delay: 6.5 });
    await rig.load().ready();
    assert.equal(rig.decoder.status().position, 992.1);
  });
});

describe('on a set whose seeks land on the key frame before', () => {
  it('gets over a gap whose far side has no key frame, and jumps no more than it must', async () => {
    const rig = aTranslator({
      gapAt: 8,
      gapPadding: 0.5,
      keyFrameEvery: 6,
      device: { platform: 'tizen' },
    });
    const trial = rig.load();
    await trial.ready();
    rig.decoder.play();
    await rig.wait(12);
    assert.ok(rig.decoder.status().position > 14, `stuck after ${rig.engine.moves.join()}`);
    assert.deepEqual(rig.engine.moves, [10.5, 12.5]);
  });
});
