import assert from 'node:assert/strict';
import { join } from 'node:path';
import { addressWarnings } from '../../../src/cli/packaging/addresses';
import template from '../../../webos/appinfo.json';
import { failureOf, succeeds } from '../../support/cli/scratch';
import { aPng, aTinyApp, launch, METADATA } from '../../support/cli/tiny-app';
import { unpack } from '../../support/cli/unpack';

describe('smp-tv package webos', function () {
  this.timeout(120_000);

  describe('for a sound app', () => {
    const name = 'Télé "Un" \\ $& 日本';
    let files: Map<string, Buffer>;

    before(async () => {
      const root = aTinyApp({ 'metadata.json': { ...METADATA, name } });
      const { out } = await succeeds(root, ['package', 'webos', '--origin', 'http://tv.test:81']);
      assert.equal(out, join(root, 'dist/com.example.tiny_1.2.3_all.ipk'));
      files = unpack(out);
    });

    it("holds the app and webOS's files, and nothing of Tizen", () => {
      assert.deepEqual([...files.keys()].sort(), [
        ...['appinfo.json', 'icon.png', 'index.html', 'js/app.js', 'js/launch.js'],
        ...['js/lightning.js', 'largeIcon.png', 'smp.js', 'splash.png'],
      ]);
      assert.doesNotMatch(String(files.get('index.html')), /WEBAPIS/);
    });

    it('takes the id, title and version from the metadata', () => {
      assert.deepEqual(JSON.parse(String(files.get('appinfo.json'))), {
        ...template,
        ...{ id: 'com.example.tiny', title: name, version: '1.2.3', vendor: name },
      });
    });

    it('points the app at the origin, with the test hooks off', () => {
      const { appSettings, platformSettings } = launch(files);
      assert.equal(appSettings.streamBaseUrl, 'http://tv.test:81/');
      assert.equal(platformSettings.testHooks, false);
    });
  });

  describe('refuses what a TV or the store would:', () => {
    const metadata = (changes: object) => ({ 'metadata.json': { ...METADATA, ...changes } });
    const appInfo = (changes: object) => ({ 'webos/appinfo.json': { ...template, ...changes } });
    const refusals: [string, object, RegExp][] = [
      ['an id with capitals', metadata({ identifier: 'com.Example' }), /lower-case/],
      ["an id of LG's", metadata({ identifier: 'com.webos.tv' }), /LG keeps/],
      ['a version of two numbers', metadata({ version: '1.0' }), /three numbers/],
      ['a version with a leading zero', metadata({ version: '1.02.0' }), /three numbers/],
      ['an icon of the wrong size', { 'webos/icon.png': aPng(81, 80) }, /80x80.* is 81x80/],
      ['no splash screen', appInfo({ splashBackground: undefined }), /splashBackground.*none/],
      ['a missing access group', appInfo({ requiredACG: ['settings.query'] }), /network.query/],
      ['Back left to the history', appInfo({ disableBackHistoryAPI: false }), /Back never/],
      ['a second source for the id', appInfo({ id: 'com.other' }), /must hold {{identifier}}/],
      ['no manifest', { 'webos/appinfo.json': null }, /webos\/appinfo.json is missing/],
      [
        'two faults, in one run',
        metadata({ identifier: 'A', version: '1' }),
        /identifier.*version/,
      ],
    ];
    for (const [what, files, cause] of refusals) {
      it(what, async () => {
        assert.match(await failureOf(aTinyApp({ ...files }), ['package', 'webos']), cause);
      });
    }
  });
});

describe("the check of a package's addresses", () => {
  const warningsFor = (item: object, appSettings = {}) => {
    const catalogue = Buffer.from(JSON.stringify({ rows: [{ items: [item] }] }));
    const files = new Map([
      ['static/catalogue.json', catalogue],
      ['static/intro.mp4', Buffer.alloc(0)],
    ]);
    return addressWarnings(appSettings, files).join();
  };

  for (const host of ['localhost:8080', '127.0.0.1', '127.1', '[::1]', '0.0.0.0', 'a.localhost']) {
    it(`warns of a stream on ${host}, and says how to use a LAN origin`, () => {
      const warning = warningsFor({ url: `http://${host}/a.mpd?token=secret` });
      assert.match(warning, /on loopback.*start --host.*--origin/);
      assert.doesNotMatch(warning, /secret/);
    });
  }

  it('finds loopback in a licence URL and in the settings', () => {
    const drm = { widevine: { licenseUrl: 'http://localhost/' } };
    assert.match(warningsFor({ url: 'https://cdn.test/a.mpd', drm }), /on loopback/);
    assert.match(warningsFor({ url: 'a.mpd' }, { streamBaseUrl: 'http://127.0.0.1/' }), /loopback/);
  });

  it('warns of relative streams that have no server to be relative to', () => {
    assert.match(warningsFor({ url: '/streams/a.mpd' }), /relative.*--origin/);
  });

  it('passes what a TV can reach', () => {
    assert.equal(warningsFor({ url: 'https://localhost.test/a.mpd' }), '');
    assert.equal(warningsFor({ url: '/a.mpd' }, { streamBaseUrl: 'http://192.0.2.7/' }), '');
    assert.equal(warningsFor({ url: '/a.mpd' }, { catalogue: 'https://api.test/rows' }), '');
    assert.equal(warningsFor({ url: 'static/intro.mp4' }), '');
  });
});
