import assert from 'node:assert/strict';
import { frameworkPath } from '../../../src/cli/framework';
import { rdk, tizen, webos } from '../../../src/lab';
import { sharedTv } from '../../support/browser';
import { startFileServer } from '../../support/cli/file-server';
import { scratchFolder, succeeds } from '../../support/cli/scratch';
import { installed, playFirstItem } from '../../support/cli/viewer';
import { useOrigin } from '../../support/origin';

describe('the app unpacked from a store package', function () {
  this.timeout(120_000);
  const origin = useOrigin();

  const profiles = { tizen: tizen({ packaged: true }), webos: webos() };
  for (const [platform, profile] of Object.entries(profiles)) {
    it(`starts from file:// on ${platform} and plays, with no test hooks`, async () => {
      const args = ['package', platform, '--out', scratchFolder(), '--origin', origin.url];
      const { out: packagePath } = await succeeds(frameworkPath(), args);
      const tv = await sharedTv({ profile });
      // Tizen 3 cannot fetch a file: https://github.com/rdkcentral/Lightning-SDK/issues/360
      await tv.open(installed(packagePath), { before: ['delete window.fetch'] });
      await playFirstItem(tv);
      assert.equal(await tv.run(() => 'smpTestHooks' in window), false);
      assert.deepEqual(await tv.problems(), []);
      await tv.open('about:blank');
    });
  }
});

describe('the hosted app', function () {
  this.timeout(120_000);
  const origin = useOrigin();

  it('plays from a folder of a static server, with the player under its hashed name', async () => {
    const folder = scratchFolder();
    await succeeds(frameworkPath(), ['package', 'web', '--out', folder, '--origin', origin.url]);
    const server = await startFileServer(folder);
    const tv = await sharedTv({ profile: rdk() });
    try {
      await tv.open(`${server.url}/web/index.html`);
      await playFirstItem(tv);
      const player = await tv.run(() => Array.from(document.scripts).pop()!.getAttribute('src'));
      assert.match(player!, /^smp\.\w{10}\.js$/);
      assert.deepEqual(await tv.problems(), []);
    } finally {
      await tv.open('about:blank');
      server.close();
    }
  });
});
