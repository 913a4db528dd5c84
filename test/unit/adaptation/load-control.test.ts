import assert from 'node:assert/strict';
import { defaultLoadControl } from '../../../src/core';

describe('the default load control', () => {
  const playing = { bitrate: 3e6, bufferedAhead: 10, speed: 1 };

  it('keeps 50 s ahead and 10 s behind', () => {
    assert.deepEqual(defaultLoadControl().bufferLimits(playing), { ahead: 50, behind: 10 });
  });

  it('keeps less of a 4K stream, to stay within its bytes', () => {
    assert.deepEqual(defaultLoadControl().bufferLimits({ ...playing, bitrate: 24e6 }), {
      ahead: 16,
      behind: 4,
    });
  });

  it('keeps enough to play, however few bytes it may use', () => {
    assert.deepEqual(defaultLoadControl({ maxBytes: 1 }).bufferLimits(playing), {
      ahead: 4,
      behind: 0,
    });
  });

  it('rests between a full buffer and the minimum', () => {
    const control = defaultLoadControl({ minBuffer: 15, maxBuffer: 30 });
    const goals = [20, 30, 20, 14, 20].map(
      (bufferedAhead) => control.bufferLimits({ ...playing, bufferedAhead }).ahead,
    );
    assert.deepEqual(goals, [30, 15, 15, 30, 30]);
  });

  describe('when asked whether to start', () => {
    const starts = (bufferedAhead: number, more = {}, control = defaultLoadControl()) =>
      control.shouldStart({ bufferedAhead, rebuffering: true, speed: 1, ...more });

    it('starts a load at once, or with the buffer it is told to', () => {
      assert.equal(starts(0.1, { rebuffering: false }), true);
      assert.equal(
        starts(2.9, { rebuffering: false }, defaultLoadControl({ startBuffer: 3 })),
        false,
      );
    });

    it('waits for 2 s of playing time after running dry', () => {
      assert.deepEqual([starts(1.9), starts(2), starts(3, { speed: 2 })], [false, true, false]);
    });

    it('does not wait for more than a live stream can give', () => {
      assert.equal(starts(1, { distanceToLiveEdge: 2 }), true);
    });

    it('does not wait for more than it will load', () => {
      assert.equal(starts(5, {}, defaultLoadControl({ restartBuffer: 20, maxBuffer: 5 })), true);
    });
  });
});
