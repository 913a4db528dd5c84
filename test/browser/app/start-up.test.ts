import assert from 'node:assert/strict';
import { join } from 'node:path';
import { firstScreenBytes } from '../../../src/cli/bundling/app';
import { readFiles } from '../../../src/cli/files';
import { tizen } from '../../../src/lab';
import type { RecordedWindow } from '../../../src/lab/page-recorder';
import { useApp } from '../../support/app';
import { sharedTv } from '../../support/browser';

for (const engine of ['current', 'chromium76'] as const) {
  describe(`the app from file:// on the ${engine} browser`, () => {
    const rig = useApp(() => sharedTv({ engine, profile: tizen() }));

    // Tizen 3 cannot fetch its own files: https://github.com/rdkcentral/Lightning-SDK/issues/360
    it('starts without fetch, shows its artwork, and plays on OK', async () => {
      const { app, remote } = await rig.launch({ fromFile: true, before: ['delete window.fetch'] });
      await app.waitUntilStill();
      await remote.press('ok');
      await app.player.waitForPlayback('high-passes');
      await rig.waitForPicture();
    });
  });
}

describe('an app that uses none of the optional widgets', () => {
  it('loads under 175 KB of gzipped script before its first screen, and none of them', () => {
    const files = readFiles(join(__dirname, '../../../dist/app'));
    assert.ok(firstScreenBytes(files) < 175_000, `${firstScreenBytes(files)} bytes`);
    assert.doesNotMatch(
      String(files.get('js/app.js')),
      /abcdefghijklmnopqrstuvwxyz|getModuleCount/,
    );
  });
});

describe('the app at start-up', () => {
  const rig = useApp(() => sharedTv());

  it('asks for the player only after the first screen is drawn, then preloads', async () => {
    const noteScreenAtPlayerLoad = () => {
      new MutationObserver(() => {
        if (!document.querySelector('script[src="smp.js"]')) return;
        window['screenAtLoad'] ??= smpTestHooks.texts().map(({ text }) => text);
      }).observe(document, { childList: true, subtree: true });
    };
    const { tv, origin } = await rig.launch({ before: [noteScreenAtPlayerLoad] });
    assert.ok((await tv.waitFor(() => window['screenAtLoad'])).includes('The High Passes'));
    await rig.waitForRequest({ kind: 'fragment' });
    assert.match(origin.requests({ kind: 'manifest' })[0].path, /film\/smooth/);
  });

  it('logs nothing, misses no file and shows no subtitles in a normal visit', async () => {
    const { app, tv, remote, origin } = await rig.launch();
    await remote.press('ok');
    await app.player.waitForPlayback('high-passes');
    assert.deepEqual(
      {
        logged: await tv.run(() => (window as RecordedWindow).smpLabRecord!.console),
        missing: origin.requests(({ status = 200 }) => status >= 400).map(({ path }) => path),
        subtitles: origin.requests({ path: /text-/ }).map(({ path }) => path),
      },
      { logged: [], missing: [], subtitles: [] },
    );
  });

  it('takes its name, words and keys from the settings, and draws markup as text', async () => {
    const title = '<img src=x onerror=alert(1)>';
    const items = [
      { id: 'a', title, url: '/streams/clip/dash.mpd', image: 'missing.jpg', live: true },
    ];
    const { app, remote } = await rig.launch({
      settings: {
        theme: { name: 'Mein TV' },
        strings: { live: 'DIREKT' },
        keys: { 38: 'info' },
        catalogue: { rows: [{ title: 'Row', items: [{ id: 'bad' }, ...items] }] },
      },
    });
    for (const text of ['Mein TV', 'DIREKT', title]) await app.waitForText(text);
    await remote.press('up');
    await app.waitForText('Dropped frames');
  });

  it('names the line of a syntax error, and reads a mended UTF-16 file on Try again', async () => {
    let body: string | Buffer = '{\n"rows": [,]}';
    rig.origin.route('/mine.json', () => ({ body }));
    const { app } = await rig.launch({ settings: { catalogue: '/mine.json' } });
    await app.waitForText(/mine.json: line 2/);
    const rows = [{ title: 'Row', items: [{ id: 'a', title: 'Żółć', url: 'a.mpd' }] }];
    body = Buffer.from(`\ufeff${JSON.stringify({ rows })}`, 'utf16le');
    await app.dialog.choose('Try again');
    await app.waitForText('Żółć');
  });
});
