import assert from 'node:assert/strict';
import fc from 'fast-check';
import { defaultTrackSelection } from '../../../src/core';
import { aContext, aDownload, bufferOf, HIGH, LOW, MIDDLE } from './context';

describe('the default track selection', () => {
  const selection = defaultTrackSelection();
  const select = (changes: Parameters<typeof aContext>[0]) => selection.select(aContext(changes));

  it('starts with a fragment that arrives quickly, and a better one on a faster link', () => {
    const start = { current: undefined, bufferedAhead: 0 };
    assert.equal(select({ ...start, bandwidth: 8e6 }), LOW);
    assert.equal(select({ ...start, bandwidth: 100e6 }), HIGH);
  });

  it('trusts a remembered estimate less than one it has measured', () => {
    const start = { current: undefined, bufferedAhead: 0, bandwidth: 20e6 };
    assert.equal(select(start), MIDDLE);
    assert.equal(select({ ...start, samples: [] }), LOW);
  });

  it('goes straight to the top when the first fragment shows a fast link', () => {
    const samples = [{ bytes: 125e3, elapsed: 0.07, latency: 0.05 }];
    assert.equal(select({ current: LOW, bandwidth: 1e6, samples, bufferedAhead: 2 }), HIGH);
  });

  it('spends a long buffer on a rung above the link, and refills a short one', () => {
    assert.equal(select({ bandwidth: 4e6, bufferedAhead: 48 }), HIGH);
    assert.equal(select({ bandwidth: 4e6, bufferedAhead: 4, current: HIGH }), MIDDLE);
  });

  it('stays with its rung where two are about as good', () => {
    assert.equal(select({ bandwidth: 3e6, current: MIDDLE }), MIDDLE);
    assert.equal(select({ bandwidth: 3e6, current: HIGH }), HIGH);
  });

  it('is more careful on a restless link than on a steady one of the same rate', () => {
    const samples = [2e6, 8e6, 2e6, 8e6, 2e6, 8e6, 4e6].map((rate) => ({
      bytes: rate / 8,
      elapsed: 1,
      latency: 0,
    }));
    assert.equal(select({ bandwidth: 4e6 }), HIGH);
    assert.equal(select({ bandwidth: 4e6, samples }), MIDDLE);
  });

  it('allows for speed and for the audio', () => {
    assert.equal(select({ bandwidth: 4e6, speed: 2 }), MIDDLE);
    assert.equal(select({ bandwidth: 4e6, audioBitrate: 1e6 }), MIDDLE);
  });

  it('allows for fragments that are larger than the manifest says', () => {
    const samples = Array(10).fill({ bytes: 5e5, elapsed: 1, latency: 0, nominalBytes: 2.5e5 });
    assert.equal(select({ bandwidth: 4e6, samples }), MIDDLE);
  });

  it('spends the buffer that the end of the item leaves over', () => {
    assert.equal(select({ bandwidth: 2.5e6, bufferedAhead: 30 }), MIDDLE);
    assert.equal(select({ bandwidth: 2.5e6, bufferedAhead: 30, distanceToEnd: 36 }), HIGH);
  });

  describe('during a download', () => {
    const abandon = (bufferedAhead: number, download: ReturnType<typeof aDownload>) =>
      selection.abandon!(aContext({ current: HIGH, bandwidth: 10e6, bufferedAhead }), download);

    it('abandons it when the link collapses', () => {
      assert.equal(abandon(5, aDownload(0.4e6, 1)), LOW);
    });

    it('rides out a hiccup on a full buffer', () => {
      assert.equal(abandon(48, aDownload(0.1e6, 1)), undefined);
    });

    it('lets one finish that is nearly there', () => {
      assert.equal(abandon(1, aDownload(1e6, 11.5)), undefined);
    });

    it('waits a little for a first byte, but not until the buffer is gone', () => {
      const unanswered = (elapsed: number) => ({ ...aDownload(0, elapsed), latency: elapsed });
      assert.equal(abandon(5, unanswered(1)), undefined);
      assert.equal(abandon(3, unanswered(3)), LOW);
    });
  });

  describe('after a step up', () => {
    const kept = (bandwidth: number, rung: typeof LOW) =>
      selection.keepBuffered!(aContext({ current: HIGH, bandwidth }), bufferOf(rung));

    it('replaces a poor picture on a fast link, but not what is about to play', () => {
      assert.equal(kept(30e6, LOW), 8);
    });

    it('keeps a fair picture when the link has nothing to spare', () => {
      assert.equal(kept(6e6, MIDDLE), undefined);
    });
  });

  it('answers with one of the rungs, whatever the figures', () => {
    const figure = fc.oneof(fc.constantFrom(0, Infinity, NaN), fc.double({ min: 0, max: 1e9 }));
    const context = fc.record({
      rungs: fc.subarray([{ ...LOW, bitrate: 0 }, MIDDLE, HIGH], { minLength: 1 }),
      current: fc.constantFrom(undefined, HIGH),
      bandwidth: figure,
      bufferedAhead: figure,
      fragmentDuration: figure,
      distanceToLiveEdge: figure,
      samples: fc.array(fc.record({ bytes: figure, elapsed: figure, latency: figure }), {
        maxLength: 3,
      }),
    });
    fc.assert(
      fc.property(context, (changes) => changes.rungs.includes(select(changes) as typeof LOW)),
      { seed: 1 },
    );
  });
});
