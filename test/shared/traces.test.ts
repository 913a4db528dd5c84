import assert from 'node:assert/strict';
import { scoreOnSabre } from '../support/sabre';

describe("the default policies on Sabre's traces", function () {
  this.timeout(180_000);

  for (const [set, least] of [
    ['3g', 1],
    ['fcc-sd', 2.7],
  ] as const) {
    it(`score at least ${least} on ${set}, without restless switching`, async () => {
      const { score, meanChange } = await scoreOnSabre(set);
      assert.ok(score >= least, `The score is ${score}`);
      assert.ok(meanChange <= 0.12, `The mean change is ${meanChange}`);
    });
  }
});
