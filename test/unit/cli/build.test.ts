import assert from 'node:assert/strict';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { parse } from 'acorn';
import { readFiles } from '../../../src/cli/files';
import { failureOf, succeeds, write } from '../../support/cli/scratch';
import { aTinyApp, launch, METADATA } from '../../support/cli/tiny-app';

describe('smp-tv build', function () {
  this.timeout(120_000);
  const name = '</title><script>"A & B" $& {{name}}\u2028';
  let root: string;
  let files: Map<string, Buffer>;

  before(async () => {
    root = aTinyApp({
      'metadata.json': { ...METADATA, name: `${name}!` },
      'settings.json': { appSettings: { greeting: 'hello' } },
      'static/old.txt': 'old',
      'static/.env': 'secret',
    });
    await succeeds(root, ['build']);
    files = readFiles(join(root, 'dist/app'));
  });

  // https://github.com/rdkcentral/Lightning/issues/96
  it('writes only classic ES5 scripts, since an old set shows nothing for a module', () => {
    const scripts = [...files.keys()].filter((path) => path.endsWith('.js'));
    assert.deepEqual(scripts, ['js/app.js', 'js/launch.js', 'js/lightning.js', 'smp.js']);
    for (const path of scripts) parse(String(files.get(path)), { ecmaVersion: 5 });
    assert.deepEqual(String(files.get('index.html')).match(/<script.*/g), [
      '<script src="js/lightning.js"></script>',
      '<script src="js/app.js"></script>',
      '<script src="js/launch.js"></script>',
    ]);
  });

  it('starts the app with its settings and metadata, as text', () => {
    const { appSettings, platformSettings } = launch(files);
    assert.equal(appSettings.greeting, 'hello');
    assert.equal(appSettings.name, `${name}!`);
    assert.equal(platformSettings.testHooks, true);
    assert.match(
      String(files.get('index.html')),
      /<title>&lt;\/title&gt;&lt;script&gt;&quot;A &amp;/,
    );
  });

  it("keeps the class names by which Lightning finds a component's states", () => {
    assert.equal(launch(files).state, 'Loading');
  });

  it("shortens the names of Lightning's functions, but not of its classes, and keeps its notice", () => {
    const script = String(files.get('js/lightning.js'));
    assert.ok(!script.includes('function getLocationString('));
    assert.ok(script.includes('function Component('));
    assert.ok(script.includes('Lightning v2'));
  });

  it('supplies Object.values, which Lightning calls and Chromium 47 lacks', () => {
    const scripts = `delete Object.values; ${files.get('js/app.js')};${files.get('js/launch.js')}`;
    const values = runInNewContext(`${scripts}; Object.values({ a: 1, b: 2 }).join()`, {
      report() {},
    });
    assert.equal(values, '1,2');
  });

  it('writes a player whose only global is SMP', () => {
    const window = { URL, navigator: { userAgent: '' } };
    runInNewContext(`var window = this, self = this; ${files.get('smp.js')}`, window);
    assert.deepEqual(Object.keys(window).sort(), ['SMP', 'URL', 'navigator', 'self', 'window']);
  });

  it('writes a player that reads the same in any charset', () => {
    assert.ok(files.get('smp.js')!.every((byte) => byte < 128));
  });

  it('keeps the licence notices of Shaka and imscJS in the player', () => {
    assert.match(String(files.get('smp.js')), /imscJS: Copyright .* Pierre-Anthony Lemieux/);
    assert.match(
      String(files.get('smp.js')),
      /@license\s+Shaka Player\s+Copyright 2016 Google LLC/,
    );
  });

  it('builds again without compiling, and drops what the app no longer has', async () => {
    write(root, { 'static/old.txt': null, 'static/new.txt': 'new' });
    const { notes } = await succeeds(root, ['build']);
    assert.doesNotMatch(notes, /Compiling/);
    assert.deepEqual([...readFiles(join(root, 'dist/app/static')).keys()], ['new.txt']);
  });

  it('names the line of a syntax error', async () => {
    const broken = aTinyApp({ 'src/index.ts': '\n\nexport default (;' });
    assert.match(await failureOf(broken, ['build']), /src\/index.ts, line 3: Unexpected ";"/);
  });

  it('refuses a static script that is not ES5', async () => {
    const modern = aTinyApp({ 'static/vendor.js': 'var a;\nconst b = 1;' });
    assert.match(await failureOf(modern, ['build']), /static\/vendor.js is not ES5.*\(2:0\)/);
  });
});
