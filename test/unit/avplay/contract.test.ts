import assert from 'node:assert/strict';
import { decoderContracts } from '../../../src/test-kit';
import { aSet, CLIP, forbidMisuse, LIVE, SMOOTH } from './rig';

describe('AVPlay, as a decoder', () => {
  forbidMisuse();

  for (const { name, run } of decoderContracts.base) {
    it(name, () => {
      const { provider, clock } = aSet();
      return run({
        decoder: provider.create(),
        onDemand: CLIP,
        live: LIVE,
        missing: { url: 'https://cdn.test/missing.mpd' },
        fetch: () => assert.fail('It fetches by itself.'),
        wait: (duration) => clock.elapse(duration),
      });
    });
  }
});

describe('the fake of AVPlay', () => {
  const nothing = () => {};

  async function prepared() {
    const tv = aSet();
    tv.avplay.open(SMOOTH.url);
    tv.avplay.prepareAsync(nothing, nothing);
    assert.equal(tv.avplay.getState(), 'IDLE');
    await tv.clock.elapse(1);
    return tv;
  }

  it('refuses a call in the wrong state, and reports it', async () => {
    const { avplay, set } = await prepared();
    assert.throws(() => avplay.pause(), { name: 'InvalidStateError' });
    assert.throws(() => avplay.getTotalTrackInfo(), { name: 'InvalidStateError' });
    assert.equal(set.misuses.splice(0).length, 2);
  });

  it('refuses every call until a seek has called back', async () => {
    const { avplay, set, clock } = await prepared();
    avplay.seekTo(5000, nothing, nothing);
    assert.throws(() => avplay.getCurrentTime(), /during a seek/);
    await clock.elapse(1);
    assert.equal(avplay.getCurrentTime(), 5000);
    assert.equal(set.misuses.splice(0).length, 1);
  });
});
