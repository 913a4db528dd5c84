import assert from 'node:assert/strict';
import { appendFileSync, existsSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import manifest from '../../package.json';
import { FRAMEWORK_ROOT } from '../../src/cli/framework';
import { runTool } from '../../src/cli/run-tool';
import { tizen, webos } from '../../src/lab';
import { startOrigin } from '../../src/origin';
import { sharedTv } from '../support/browser';
import { aP12, authorityPem, PASSWORDS } from '../support/cli/certificates';
import { type RunningServer, startServer } from '../support/cli/running-server';
import { scratchFolder, write } from '../support/cli/scratch';
import {
  installed,
  playFirstItem,
  pressOkOnFirstScreen,
  waitForVideo,
} from '../support/cli/viewer';
import { buildWithLng } from './lightning-cli';

const run = (cwd: string, file: string, ...args: string[]) =>
  runTool({ name: `${file} ${args[0]}`, file, args, cwd, env: PASSWORDS });

const npmInstall = (cwd: string, ...args: string[]) =>
  run(cwd, 'npm', 'install', '--prefer-offline', ...args);

const smpTv = (cwd: string, ...args: string[]) =>
  run(cwd, join(cwd, 'node_modules/.bin/smp-tv'), ...args);

/** Each gives the specifier to install. The git URL has the last commit, not the work tree. */
const sources = {
  async 'an npm pack tarball'() {
    const folder = scratchFolder();
    await run(FRAMEWORK_ROOT, 'npm', 'pack', '--pack-destination', folder);
    return `file:${join(folder, `smp-tv-${manifest.version}.tgz`)}`;
  },
  'a git URL': async () => `git+${pathToFileURL(FRAMEWORK_ROOT)}`,
};

async function createApp(specifier: string) {
  const host = write(scratchFolder(), { 'package.json': {} });
  await npmInstall(host, specifier);
  const app = join(scratchFolder(), 'my-app');
  await smpTv(host, 'create', app);
  // npm then checks what it finds against the app's own manifest, and saves a second compile.
  renameSync(join(host, 'node_modules'), join(app, 'node_modules'));
  rmSync(host, { recursive: true });
  await npmInstall(app);
  return { specifier, app };
}

const apps: Record<string, Awaited<ReturnType<typeof createApp>>> = {};

before('install from both sources, side by side', () =>
  Promise.all(
    Object.entries(sources).map(async ([source, specifierOf]) => {
      apps[source] = await createApp(await specifierOf());
    }),
  ),
);

for (const source of Object.keys(sources)) {
  describe(`an app created with the framework installed from ${source}`, () => {
    let specifier: string;
    let app: string;
    let server: RunningServer;

    before(async () => {
      ({ specifier, app } = apps[source]);
      server = await startServer(app, 'npm', ['start']);
    });
    after(() => server?.stop());

    const plays = async (url: string, options?: Parameters<typeof sharedTv>[0]) => {
      const tv = await sharedTv(options);
      await tv.open(url);
      await playFirstItem(tv);
      assert.deepEqual(await tv.problems(), []);
      await tv.open('about:blank');
    };

    const pack = async (...args: string[]) => {
      const output = await smpTv(app, 'package', ...args, '--origin', server.url);
      return /^\/.*\.(wgt|ipk)$/m.exec(output)![0];
    };

    it('depends on the framework the same way', () => {
      const { dependencies } = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'));
      assert.equal(dependencies['smp-tv'].split('#')[0], specifier);
    });

    it('plays video with "npm start"', () => plays(server.url));

    it('passes its own test and type check', async () => {
      assert.match(await run(app, 'npm', 'test'), /2 passing/);
      await run(app, 'npm', 'run', 'typecheck');
    });

    it('can require and import every entry', async () => {
      const names = {
        '': 'createPlayer',
        '/app': 'createApp',
        '/testing': 'aPlayer',
        '/lab': 'Tv',
        '/shaka-smooth': 'addSmoothSupport',
      };
      for (const [entry, name] of Object.entries(names)) {
        const script = `import('smp-tv${entry}').then((module) =>
          console.log(typeof module.${name}, typeof require('smp-tv${entry}').${name}))`;
        assert.equal(await run(app, process.execPath, '-e', script), 'function function\n', entry);
      }
    });

    // Once is enough: both sources give the same files.
    if (source.includes('tarball')) {
      it('builds under "lng build" with either bundler, less what it does not use', async () => {
        const code = `import { detectPlatform } from 'smp-tv';
          import { createApp } from 'smp-tv/app';
          window.detectPlatform = detectPlatform;
          export default createApp();`;
        const builds = await Promise.all(
          ['rollup', 'esbuild'].map((bundler) => buildWithLng(app, bundler, code)),
        );
        for (const folder of builds) {
          const script = readFileSync(join(folder, 'appBundle.js'), 'utf8');
          assert.ok(script.includes('Continue watching'), `${folder} has the app`);
          assert.ok(!script.includes('shaka.Player'), `${folder} has no Shaka`);
          const origin = await startOrigin({ folders: { '/': folder } });
          await plays(`${origin.url}/index.html`).finally(() => origin.close());
        }
      });

      it('creates the example, which passes its test and type check, and plays', async () => {
        const example = join(scratchFolder(), 'example');
        await smpTv(app, 'create', example, '--example');
        symlinkSync(join(app, 'node_modules'), join(example, 'node_modules'));
        const [tested] = await Promise.all([
          run(example, 'npm', 'test'),
          run(example, 'npm', 'run', 'typecheck'),
        ]);
        assert.match(tested, /2 passing/);
        const served = await startServer(example, 'npm', ['start']);
        const tv = await sharedTv();
        try {
          await tv.open(served.url);
          await pressOkOnFirstScreen(tv);
          await waitForVideo(tv);
          assert.deepEqual(await tv.problems(), []);
        } finally {
          await tv.open('about:blank');
          await served.stop();
        }
      });
    }

    it('makes a webOS package that plays', async () => {
      await plays(installed(await pack('webos')), { profile: webos() });
    });

    it('makes a Tizen package that plays, and that xmlsec1 verifies until a file changes', async () => {
      write(app, {
        'a.p12': aP12('author'),
        'd.p12': aP12('distributor'),
        'ca.pem': authorityPem(),
      });
      write(app, { 'static/a b&é.txt': 'an awkward name' });
      const page = installed(await pack('tizen', '--author', 'a.p12', '--distributor', 'd.p12'));
      await plays(page, { profile: tizen({ packaged: true }) });

      const folder = fileURLToPath(new URL('.', page));
      const verify = (signature: string) =>
        run(folder, 'xmlsec1', '--verify', '--trusted-pem', join(app, 'ca.pem'), signature);
      const signatures = ['author-signature.xml', 'signature1.xml'];
      for (const signature of signatures) assert.match(await verify(signature), /\bOK\b/);
      appendFileSync(join(folder, 'js/app.js'), ' ');
      for (const signature of signatures) await assert.rejects(verify(signature), /FAIL/);
    });

    // Likewise once.
    if (!source.includes('tarball')) return;

    it('compiles the framework at first use, had npm not run its prepare script', async () => {
      const framework = join(app, 'node_modules/smp-tv');
      for (const made of ['lib', 'dist']) rmSync(join(framework, made), { recursive: true });
      assert.match(await smpTv(app, 'build'), /first use/);
      assert.ok(existsSync(join(framework, 'lib/smp.d.ts')));
      assert.ok(existsSync(join(app, 'dist/app/smp.js')));
    });
  });
}
