import assert from 'node:assert/strict';
import { frameworkPath } from '../../../src/cli/framework';
import { type Origin, startOrigin } from '../../../src/origin';
import type { Tv } from '../../../src/lab';
import { sharedTv } from '../../support/browser';
import { startFileServer } from '../../support/cli/file-server';
import { type RunningServer, startServer } from '../../support/cli/running-server';
import { scratchFolder, succeeds, write } from '../../support/cli/scratch';
import { pressOkOnFirstScreen, waitForPicture, waitForVideo } from '../../support/cli/viewer';
import { ffmpeg, packager } from '../../support/packagers';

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
    await pressOkOnFirstScreen(tv);
    await waitForVideo(tv);
    assert.equal(await tv.run(() => smpTestHooks.player()!.item!.url), 'lantern:high-passes');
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

  describe("given Shaka Packager's default output of a file, and no options", () => {
    let folder: string;

    async function plays(url: string) {
      server = await startServer(frameworkPath(), 'npm', ['start', '--', `${url}/film.mpd`]);
      await tv.open(server.url);
      await waitForPicture(tv);
    }

    before(async () => {
      folder = scratchFolder();
      const input = (name: string) => `-i "${frameworkPath(`media/${name}`)}"`;
      await ffmpeg(folder, `${input('green.mp4')} ${input('en.m4a')} -t 8 -c copy film.mp4`);
      const track = (type: string) => `in=film.mp4,stream=${type},output=${type}.mp4`;
      await packager(folder, `${track('video')} ${track('audio')} --mpd_output film.mpd`);
    });

    it('plays it from an origin', async () => {
      origin = await startOrigin({ folders: { '/': folder } });
      await plays(origin.url);
    });

    it('plays it from a file server with neither CORS headers nor byte ranges', async () => {
      const files = await startFileServer(folder);
      await plays(files.url).finally(files.close);
    });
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
