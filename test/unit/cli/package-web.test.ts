import assert from 'node:assert/strict';
import { join } from 'node:path';
import { readFiles } from '../../../src/cli/files';
import { failureOf, succeeds, write } from '../../support/cli/scratch';
import { aTinyApp } from '../../support/cli/tiny-app';

describe('smp-tv package web', function () {
  this.timeout(120_000);
  const scriptsIn = (folder: string) =>
    String(readFiles(folder).get('index.html')).match(/[\w./]+\.js(?=")/g)!;
  const catalogueOf = (url: string) => ({ rows: [{ items: [{ url }] }] });

  it('writes a folder whose page names every script by its hash, with the test hooks off', async () => {
    const root = aTinyApp({ 'static/vendor.js': 'var a;' });
    const { out } = await succeeds(root, ['package', 'web']);
    assert.equal(out, join(root, 'dist/web'));
    const files = readFiles(out);
    const scripts = scriptsIn(out);
    assert.deepEqual(
      scripts.map((path) => path.replace(/\.[0-9a-f]{10}\./, '.#.')),
      ['smp.#.js', 'js/lightning.#.js', 'js/app.#.js', 'js/launch.#.js'],
    );
    assert.deepEqual(
      [...files.keys()].sort(),
      [...scripts, 'index.html', 'static/vendor.js'].sort(),
    );
    assert.match(String(files.get(scripts[3])), /"testHooks":false/);
  });

  it('renames only what has changed, and keeps what a page that is still open may ask for', async () => {
    const root = aTinyApp();
    const { out } = await succeeds(root, ['package', 'web']);
    const before = scriptsIn(out);
    write(root, { 'settings.json': { appSettings: { greeting: 'hello' } } });
    await succeeds(root, ['package', 'web']);
    assert.deepEqual(
      scriptsIn(out).map((path) => before.includes(path)),
      [true, true, true, false],
    );
    assert.ok(readFiles(out).has(before[3]));
  });

  it('takes relative stream URLs, since it has a server, but not ones on loopback', async () => {
    const args = ['package', 'web', '--strict'];
    await succeeds(aTinyApp({ 'static/catalogue.json': catalogueOf('/film.mpd') }), args);
    const local = aTinyApp({ 'static/catalogue.json': catalogueOf('http://localhost/film.mpd') });
    assert.match(await failureOf(local, args), /URLs on loopback/);
  });

  it('is neither signed nor deployed', async () => {
    const root = aTinyApp();
    assert.match(await failureOf(root, ['package', 'web', '--author', 'a.p12']), /not signed/);
    assert.match(await failureOf(root, ['deploy', 'web', '--device', 'den']), /tizen or webos/);
  });
});
