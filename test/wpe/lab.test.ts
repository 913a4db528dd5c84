import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { launchBrowser, Tv } from '../../src/lab';
import { until } from '../../src/lab/until';
import { useOrigin } from '../support/origin';
import { videoPageUrl } from '../support/page-server';
import { sharedTv } from '../support/browser';

/** Without those that have ended and only wait to be reaped. */
function processes() {
  return execFileSync('ps', ['-Aww', '-o', 'pid=,pgid=,stat=,args='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([id, group, , ...words]) => ({ id, group, command: words.join(' ') }));
}

describe('WPE in the lab', () => {
  const origin = useOrigin();
  // Also on loopback, but not an address that the browser is allowed.
  const elsewhere = useOrigin(() => ({ host: '127.0.0.2' }));

  it('reaches 127.0.0.1 and no other host', async () => {
    const tv = await sharedTv({ engine: 'wpe' });
    await tv.open(await videoPageUrl([]));
    const reaches = (url: string) =>
      fetch(url, { mode: 'no-cors' }).then(
        () => true,
        () => false,
      );
    assert.equal(await reaches(elsewhere.url), true);
    assert.equal(await tv.run(reaches, origin.url), true);
    assert.equal(await tv.run(reaches, elsewhere.url), false);
  });

  it('ends all of its own processes, and those of no other browser', async () => {
    const other = await sharedTv({ engine: 'wpe' });
    const { browser, close } = await launchBrowser({ engine: 'wpe' });
    await new Tv(browser).open(await videoPageUrl([]));
    const driver = `WPEWebDriver --port=${browser.options.port}`;
    const { group } = processes().find(({ command }) => command.endsWith(driver))!;
    const family = () => processes().filter((each) => each.group === group);
    const commands = family().map(({ command }) => command);
    close();
    for (const name of ['cog', 'WPEWebProcess', 'WPENetworkProcess']) {
      assert.match(commands.join(), new RegExp(`/${name} `));
    }
    await until(() => family().length === 0, { explain: () => JSON.stringify(family()) });
    assert.equal(await other.run(() => 1), 1);
  });
});
