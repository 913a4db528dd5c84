import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installedFrom } from '../../../src/cli/creating/installed-from';
import { listFiles } from '../../../src/cli/files';
import { FRAMEWORK_ROOT } from '../../../src/cli/framework';
import { backEndWarnings } from '../../../src/cli/packaging/addresses';
import { tizen } from '../../../src/cli/packaging/tizen';
import { webos } from '../../../src/cli/packaging/webos';
import { readProject, withSettings } from '../../../src/cli/project/project';
import { failureOf, scratchFolder, succeeds, write } from '../../support/cli/scratch';

describe('smp-tv create', function () {
  this.timeout(30_000);

  it('writes an app that depends on the framework, and holds no copy of it', async () => {
    const cwd = scratchFolder();
    await succeeds(cwd, ['create', 'app']);
    const root = join(cwd, 'app');
    const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    assert.deepEqual(dependencies, { 'smp-tv': `file:${FRAMEWORK_ROOT}` });
    assert.deepEqual(listFiles(join(root, 'src')), ['index.ts']);
    assert.ok(!existsSync(join(root, 'example')));
    for (const path of ['.gitignore', 'static/catalogue.json', 'test/app.test.ts']) {
      assert.ok(existsSync(join(root, path)), path);
    }
  });

  it('writes the demo with --example, and a package of it warns that it has no server', async () => {
    const cwd = scratchFolder();
    await succeeds(cwd, ['create', 'app', '--example']);
    const root = join(cwd, 'app');
    assert.deepEqual(listFiles(join(root, 'src')), listFiles(join(FRAMEWORK_ROOT, 'src/demo')));
    assert.match(readFileSync(join(root, 'README.md'), 'utf8'), /mock-back-end/);
    const project = readProject(root);
    const files = Object.values(project.settings.appSettings.languages as object);
    assert.deepEqual(
      [...files, 'static/catalogue.json', 'example'].map((path) => existsSync(join(root, path))),
      [true, true, true, false, false],
    );
    assert.match(backEndWarnings(project).join(), /mock back end is not packaged.*--origin/);
    const appSettings = { streamBaseUrl: 'https://tv.test/' };
    assert.deepEqual(backEndWarnings(withSettings(project, { appSettings })), []);
  });

  it('takes only one of --example and --self-test', async () => {
    const args = ['create', 'app', '--example', '--self-test'];
    assert.match(await failureOf(scratchFolder(), args), /either --example or --self-test/);
  });

  const names = { 'Télé & "Co" 2': 'tele-co-2', 日本: 'app', 'smp-tv': 'app' };
  for (const [name, slug] of Object.entries(names)) {
    it(`gives a folder called ${name} an id that both platforms take`, async () => {
      const cwd = scratchFolder();
      await succeeds(cwd, ['create', name]);
      const project = readProject(join(cwd, name));
      assert.equal(project.metadata.name, name);
      assert.equal(project.metadata.identifier, `com.example.${slug}`);
      for (const target of [tizen, webos]) assert.ok(target(project, {}).files.has('icon.png'));
    });
  }

  it('takes a name and an id, and leaves other files in the folder alone', async () => {
    const cwd = write(scratchFolder(), { 'notes.txt': 'mine' });
    await succeeds(cwd, ['create', '.', '--name', 'News', '--id', 'org.news.tv']);
    const { name, identifier } = readProject(cwd).metadata;
    assert.deepEqual([name, identifier], ['News', 'org.news.tv']);
    assert.equal(readFileSync(join(cwd, 'notes.txt'), 'utf8'), 'mine');
  });

  for (const mine of ['settings.json', 'static']) {
    it(`writes nothing at all when a file called ${mine} is in the way`, async () => {
      const cwd = write(scratchFolder(), { [mine]: 'mine' });
      assert.match(await failureOf(cwd, ['create', '.']), /already exists, so nothing was written/);
      assert.deepEqual(readdirSync(cwd), [mine]);
      assert.equal(readFileSync(join(cwd, mine), 'utf8'), 'mine');
    });
  }
});

describe("a new app's dependency on the framework", () => {
  const installed = (resolved?: string) => {
    const host = write(scratchFolder(), {
      'smp-tv.tgz': '',
      'node_modules/.package-lock.json': {
        packages: { 'node_modules/smp-tv': { version: '0.1.0', resolved } },
      },
    });
    const copy = join(host, 'node_modules/smp-tv');
    return { host, copy, specifier: installedFrom(copy) };
  };

  it('is the tarball that it was installed from, by a path that holds from any folder', () => {
    const { host, specifier } = installed('file:smp-tv.tgz');
    assert.equal(specifier, `file:${join(host, 'smp-tv.tgz')}`);
  });

  it('is the git commit that it was installed from', () => {
    assert.equal(installed('git+file:///srv/smp#abc123').specifier, 'git+file:///srv/smp#abc123');
  });

  it('is the installed copy, never a registry name, when the source is gone or unknown', () => {
    for (const { copy, specifier } of [installed('file:gone.tgz'), installed()]) {
      assert.equal(specifier, `file:${copy}`);
    }
  });
});
