import assert from 'node:assert/strict';
import { exoPlayerTrackSelection } from '../../../src/core';
import { aContext, aDownload, bufferOf, HIGH, LOW, MIDDLE } from './context';

describe("ExoPlayer's track selection", () => {
  const select = (changes: Parameters<typeof aContext>[0], options = {}) =>
    exoPlayerTrackSelection(options).select(aContext(changes));

  it('spends 70% of the estimate', () => {
    assert.equal(select({ bandwidth: 8.5e6 }), MIDDLE);
    assert.equal(select({ bandwidth: 8.6e6 }), HIGH);
    assert.equal(select({ bandwidth: 6e6 }, { bandwidthFraction: 1 }), HIGH);
  });

  it('takes the lowest rung when none is affordable', () => {
    assert.equal(select({ bandwidth: 1000, current: undefined }), LOW);
  });

  it("sets the audio's share aside", () => {
    assert.equal(select({ bandwidth: 8.6e6, audioBitrate: 128e3 }), MIDDLE);
  });

  it('needs twice the link at twice the speed', () => {
    assert.equal(select({ bandwidth: 17e6, speed: 2 }), MIDDLE);
    assert.equal(select({ bandwidth: 17.2e6, speed: 2 }), HIGH);
  });

  it('steps up only with 10 s buffered', () => {
    assert.equal(select({ bandwidth: 20e6, bufferedAhead: 9.9 }), MIDDLE);
    assert.equal(select({ bandwidth: 20e6, bufferedAhead: 10 }), HIGH);
    assert.equal(select({ bandwidth: 20e6, bufferedAhead: 3 }, { minBufferToStepUp: 3 }), HIGH);
  });

  it('steps up with less near the live edge', () => {
    const live = { bandwidth: 20e6, distanceToLiveEdge: 6 };
    assert.equal(select({ ...live, bufferedAhead: 2.9 }), MIDDLE);
    assert.equal(select({ ...live, bufferedAhead: 3 }), HIGH);
    assert.equal(select({ ...live, bufferedAhead: 2 }, { liveFractionToStepUp: 0.5 }), HIGH);
  });

  it('steps up although the buffer may never hold 10 s', () => {
    assert.equal(select({ bandwidth: 20e6, bufferedAhead: 6, maxBuffer: 6 }), HIGH);
  });

  it('does not step down while 25 s is buffered', () => {
    assert.equal(select({ bandwidth: 1e6, bufferedAhead: 25 }), MIDDLE);
    assert.equal(select({ bandwidth: 1e6, bufferedAhead: 24.9 }), LOW);
    assert.equal(
      select({ bandwidth: 1e6, bufferedAhead: 20 }, { maxBufferToStepDown: 20 }),
      MIDDLE,
    );
  });

  describe('after a step up', () => {
    const kept = (rung: typeof LOW, options = {}, speed = 1) =>
      exoPlayerTrackSelection(options).keepBuffered!(
        aContext({ current: HIGH, speed }),
        bufferOf(rung),
      );

    it('discards small pictures beyond 25 s of playing time', () => {
      assert.equal(kept(LOW), 26);
      assert.equal(kept(LOW, {}, 1.5), 38);
      assert.equal(kept(LOW, { minBufferToRetain: 10 }), 10);
    });

    it('keeps 720p, unless told otherwise', () => {
      assert.equal(kept(MIDDLE), undefined);
      assert.equal(kept(MIDDLE, { maxWidthToDiscard: 1280, maxHeightToDiscard: 720 }), 26);
    });
  });

  describe('during a slow download', () => {
    const abandon = (bufferedAhead: number, download: ReturnType<typeof aDownload>) =>
      exoPlayerTrackSelection().abandon!(aContext({ current: HIGH, bufferedAhead }), download);

    it('abandons it only if it would outlast the buffer', () => {
      assert.equal(abandon(10, aDownload(1e6, 1)), LOW);
      assert.equal(abandon(12, aDownload(1e6, 1)), undefined);
    });

    it('lets it finish when that is quicker than starting again', () => {
      assert.equal(abandon(0, aDownload(1e6, 11.5)), undefined);
    });

    it('does not judge it by its first moments', () => {
      assert.equal(abandon(1, aDownload(1e6, 0.4)), undefined);
    });
  });
});
