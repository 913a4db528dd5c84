import assert from 'node:assert/strict';
import { fixedTrackSelection, randomTrackSelection } from '../../../src/core';
import { aContext, HIGH, LOW, MIDDLE } from './context';

describe('a fixed track selection', () => {
  it('takes the best rung within its bitrate, whatever the link', () => {
    const context = aContext({ bandwidth: 1000 });
    assert.equal(fixedTrackSelection().select(context), HIGH);
    assert.equal(fixedTrackSelection(2e6).select(context), MIDDLE);
    assert.equal(fixedTrackSelection(0).select(context), LOW);
  });
});

describe('a random track selection', () => {
  const sequence = (seed: number) => {
    const selection = randomTrackSelection(seed);
    return Array.from({ length: 30 }, () => selection.select(aContext()));
  };

  it('repeats itself for one seed, and not for another', () => {
    assert.deepEqual(sequence(7), sequence(7));
    assert.notDeepEqual(sequence(7), sequence(8));
  });

  it('visits every rung and nothing else', () => {
    assert.deepEqual(new Set(sequence(-1)), new Set([LOW, MIDDLE, HIGH]));
  });
});
