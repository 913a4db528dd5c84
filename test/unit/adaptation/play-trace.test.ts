import assert from 'node:assert/strict';
import { exoPlayerTrackSelection, fixedTrackSelection } from '../../../src/core';
import { adaptiveStream, playTrace } from '../../../src/testing/simulation';

const link = (...steps: [duration: number, megabits: number][]) =>
  steps.map(([duration, megabits]) => ({ duration, bandwidth: megabits * 1e6, latency: 0.05 }));
const stream = adaptiveStream({ duration: 60, variation: 0.2 });

describe('a stream played against a trace', () => {
  it('is scored by its quality and its stalls', async () => {
    // Each 2 s fragment takes 4 s: a wait of 4 s to start, then four stalls of 2 s.
    const session = await playTrace({
      trace: [{ duration: 1, bandwidth: 1e6 }],
      stream: adaptiveStream({ bitrates: [1e6, 2e6], duration: 10 }),
      trackSelection: fixedTrackSelection(),
    });
    assert.deepEqual(session.shown, Array(5).fill(2e6));
    assert.equal(session.stalls, 4);
    assert.ok(Math.abs(session.score - (10 * Math.LN2 - 5 * 8) / 22) < 0.001, `${session.score}`);
  });

  it('refuses a trace that could never deliver it', async () => {
    await assert.rejects(playTrace({ trace: link([10, 0]) }), /some bandwidth/);
    await assert.rejects(playTrace({ trace: link([0, 1]) }), /positive duration/);
  });

  describe('on the default policies', () => {
    it('shows the top rung from the second fragment on a fast link', async () => {
      const { shown } = await playTrace({ stream, trace: link([60, 30]) });
      assert.deepEqual(new Set(shown.slice(1)), new Set([6e6]));
    });

    it('does not stall when the link collapses soon after the start', async () => {
      const { stalls } = await playTrace({ stream, trace: link([5, 10], [60, 0.6]) });
      assert.equal(stalls, 0);
    });

    it('shows a faster link within 15 s, although it had buffered far more', async () => {
      const long = adaptiveStream({ bitrates: [0.4e6, 6e6], duration: 90 });
      const { shown, stalls } = await playTrace({ stream: long, trace: link([30, 1], [90, 20]) });
      assert.deepEqual([shown[14], shown[22], stalls], [0.4e6, 6e6, 0]);
    });

    it("shows more than ExoPlayer's rule on a stepping link, without stalling", async () => {
      const trace = link([15, 5], [15, 1.2]);
      const ours = await playTrace({ stream, trace });
      const theirs = await playTrace({ stream, trace, trackSelection: exoPlayerTrackSelection() });
      assert.equal(ours.stalls, 0);
      assert.ok(ours.meanBitrate > 1.15 * theirs.meanBitrate);
    });
  });
});
