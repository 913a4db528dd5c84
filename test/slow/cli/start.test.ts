import assert from 'node:assert/strict';
import { frameworkPath } from '../../../src/cli/framework';
import { type Origin, startOrigin } from '../../../src/origin';
import type { Tv } from '../../../src/testing/lab';
import { sharedTv } from '../../support/browser';
import { type RunningServer, startServer } from '../../support/cli/running-server';
import { scratchFolder, succeeds, write } from '../../support/cli/scratch';
import { playFirstItem, waitForPicture } from '../../support/cli/viewer';

describe('smp-tv start, in a browser', function () {
  this.timeout(120_000);
  let tv: Tv;
  let server: RunningServer | undefined;
  let origin: Origin | undefined;

  const start = (cwd: string, ...args: string[]) =>
    startServer(cwd, process.execPath, [frameworkPath('bin/smp-tv.js'), 'start', ...args]);

  before(async () => (tv = await sharedTv()));
  afterEach(async () => {
    const problems = await tv.problems();
    await tv.open('about:blank');
    await Promise.all([server?.stop(), origin?.close()]);
    assert.deepEqual(problems, []);
  });

  it('serves the demo on loopback as "npm start", and OK plays video', async () => {
    server = await startServer(frameworkPath(), 'npm', ['start']);
    assert.match(server.url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
    await tv.open(server.url);
    await playFirstItem(tv);
  });

  it('plays a protected stream that it is given, from a folder with no app', async () => {
    origin = await startOrigin();
    const { smooth } = origin.title({ rungs: ['red'], protection: {} });
    const drm = ['--clearkey', origin.licenses.clearkey, '--header', 'X-Token: abc'];
    server = await start(scratchFolder(), smooth, ...drm);
    await tv.open(server.url);
    await waitForPicture(tv);
    assert.equal(origin.requests({ kind: 'license' })[0]?.headers['x-token'], 'abc');
  });

  it('reloads the page when the source changes', async () => {
    const root = scratchFolder();
    const showing = (text: string) => ({
      'src/index.ts': `export default () => { document.body.title = '${text}'; };`,
    });
    await succeeds(root, ['create', '.']);
    server = await start(write(root, showing('first')));
    await tv.open(server.url);
    await tv.waitFor(() => document.body.title === 'first');
    write(root, showing('second'));
    await tv.waitFor(() => document.body.title === 'second', { timeout: 90_000 });
  });
});
