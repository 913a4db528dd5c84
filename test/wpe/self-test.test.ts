import assert from 'node:assert/strict';
import { rdk } from '../../src/lab';
import { sharedTv } from '../support/browser';
import { useSelfTest } from '../support/self-test';

describe('the self-test on WPE, as an RDK box', function () {
  this.timeout(420_000);
  const rig = useSelfTest();

  it('passes, apart from the key systems, since this WPE has no EME', async () => {
    const tv = await sharedTv({ engine: 'wpe', profile: rdk() });
    const { report, failed, lacked } = await rig.run(tv);
    await tv.open('about:blank');
    assert.deepEqual(failed, [], report);
    assert.deepEqual(lacked, ['ClearKey on Shaka', 'PlayReady on Shaka', 'Widevine on Shaka']);
  });
});
