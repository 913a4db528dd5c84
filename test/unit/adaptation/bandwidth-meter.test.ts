import assert from 'node:assert/strict';
import { slidingMedianMeter, type BandwidthMeter } from '../../../src/core';
import { FakePersistence } from '../../../src/testing/fake-persistence';

function feed(meter: BandwidthMeter, rates: number[], bytes = 250_000) {
  for (const rate of rates) meter.addSample({ bytes, elapsed: (bytes * 8) / rate, latency: 0 });
  return meter.estimate();
}

describe('the sliding median meter', () => {
  it('keeps its first guess until it has seen 2 s or 512 KiB', () => {
    assert.equal(feed(slidingMedianMeter(), [8e6, 8e6]), 1e6);
    assert.equal(feed(slidingMedianMeter({ initialEstimate: 3e6 }), [8e6]), 3e6);
    assert.equal(feed(slidingMedianMeter(), [8e6, 8e6, 8e6]), 8e6);
    assert.equal(feed(slidingMedianMeter(), [0.5e6]), 0.5e6);
  });

  it('is not moved by one freak download', () => {
    assert.equal(feed(slidingMedianMeter(), [4e6, 4e6, 4e6, 500e6]), 4e6);
  });

  it('forgets old downloads', () => {
    assert.equal(feed(slidingMedianMeter(), [...Array(50).fill(2e6), 8e6, 8e6, 8e6]), 8e6);
  });

  it('gives a large download more weight than a small one', () => {
    const meter = slidingMedianMeter();
    feed(meter, [8e6], 1e6);
    assert.equal(feed(meter, [1e5, 1e5, 1e5], 1e4), 8e6);
  });

  it('ignores downloads that took no time or had no bytes', () => {
    const meter = slidingMedianMeter();
    meter.addSample({ bytes: 1e6, elapsed: 0, latency: 0 });
    meter.addSample({ bytes: 0, elapsed: 5, latency: 5 });
    assert.equal(feed(meter, [8e6]), 1e6);
  });

  describe('with somewhere to remember', () => {
    it('starts the next launch from its estimate', () => {
      const persistence = new FakePersistence();
      feed(slidingMedianMeter({ persistence }), [8e6, 8e6, 8e6]);
      assert.equal(slidingMedianMeter({ persistence }).estimate(), 8e6);
    });

    it('writes seldom, however restless the link', () => {
      let writes = 0;
      const persistence = { read: () => undefined, remove() {}, write: () => ++writes > 0 };
      const rates = Array.from({ length: 1000 }, (_, index) => (index % 7 < 3 ? 2e6 : 8e6));
      feed(slidingMedianMeter({ persistence }), rates);
      assert.ok(writes > 0 && writes < 40, `${writes} writes`);
    });

    for (const stored of [
      '{"estim',
      'null',
      '{"version":2,"estimate":5e6}',
      '{"version":1,"estimate":"5"}',
      '{"version":1,"estimate":-1}',
      '{"version":1,"estimate":1e999}',
    ]) {
      it(`ignores ${stored}`, () => {
        const persistence = new FakePersistence({ bandwidth: stored });
        assert.equal(slidingMedianMeter({ persistence }).estimate(), 1e6);
      });
    }
  });
});
