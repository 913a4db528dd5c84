import assert from 'node:assert/strict';
import { tizen, webos } from '../../../src/lab';
import { sharedTv } from '../../support/browser';
import { succeeds } from '../../support/cli/scratch';
import { installed } from '../../support/cli/viewer';
import { useSelfTest } from '../../support/self-test';

/** Chromium has these only where the machine has a decoder for them. */
const unlicensed = (check: string) => /^(HEVC|AC-3|E-AC-3) /.test(check);

describe('the self-test', function () {
  this.timeout(420_000);
  const rig = useSelfTest();
  afterEach(async () => {
    const tv = await sharedTv();
    assert.deepEqual(await tv.problems(), []);
    await tv.open('about:blank');
  });

  it('passes on each decoder of a Samsung set', async () => {
    const { report, failed, lacked } = await rig.run(
      await sharedTv({ profile: tizen({ year: 2017 }) }),
    );
    assert.deepEqual(failed, [], report);
    assert.deepEqual(
      lacked.filter((check) => !unlicensed(check)),
      ['ClearKey on AVPlay'],
    );
    assert.match(report, /^smp-tv self-test: tizen 3.0 UE43AU7100\n/);
  });

  it('reports a planted fault alone, and no token, from a webOS package', async () => {
    const { out } = await succeeds(rig.root, ['package', 'webos', '--origin', rig.origin]);
    const page = installed(/^\/.*\.ipk$/m.exec(out)![0]);
    const tv = await sharedTv({ profile: webos({ year: 2018 }) });
    const { report, failed, lacked } = await rig.run(tv, { page, widevine: '/SECRET?t=SECRET' });
    assert.deepEqual(failed, ['Widevine on Shaka'], report);
    assert.ok(lacked.every(unlicensed), report);
    assert.match(report, /^- Widevine on Shaka: DRM_LICENSE_REFUSED/m);
    assert.doesNotMatch(report, /SECRET|127\.0/);
  });
});
