import assert from 'node:assert/strict';
import { readProject } from '../../../src/cli/project/project';
import { portFrom, reachableAt } from '../../../src/cli/serving/addresses';
import { type DevServer, serve } from '../../../src/cli/serving/dev-server';
import { type DrmFlags, streamCatalogue } from '../../../src/cli/serving/stream-item';
import { until } from '../../../src/lab/until';
import { failureOf, write } from '../../support/cli/scratch';
import { aTinyApp } from '../../support/cli/tiny-app';

describe('smp-tv start', function () {
  this.timeout(120_000);
  const notes: string[] = [];
  let root: string;
  let server: DevServer;

  const get = (path: string) => fetch(server.urls[0] + path);
  const text = async (path: string) => (await get(path)).text();
  const noted = (pattern: RegExp) =>
    until(async () => notes.some((note) => pattern.test(note)), {
      explain: async () => `${pattern} in ${notes}`,
    });

  before(async () => {
    root = aTinyApp({
      'static/hello.txt': 'hello',
      'author.p12': 'private',
      'src/mock-back-end/index.ts': `import { basename } from 'node:path';
        export default (origin: any) => origin.route('/api/', ({ path }) => ({ body: basename(path) }));`,
    });
    server = await serve({
      readProject: () => readProject(root),
      ...{ host: '127.0.0.1', port: 0 },
      terminal: { print() {}, note: (note) => notes.push(note) },
    });
  });
  after(() => server?.close());

  it('serves the app and the demo streams on one port', async () => {
    assert.match(await text(''), /<title>Tiny</);
    assert.equal(await text('static/hello.txt'), 'hello');
    assert.match(await text('streams/clip/dash.mpd'), /<MPD/);
  });

  it('runs the app’s mock back end on that port too', async () => {
    assert.equal(await text('api/echo'), 'echo');
  });

  it('serves nothing else of the project', async () => {
    for (const path of ['author.p12', 'src/index.ts', 'static/..%2Fauthor.p12']) {
      assert.equal((await get(path)).status, 404, path);
    }
  });

  it('keeps the last good build through a mistake, then serves the correction', async () => {
    const first = await text('build-id');
    write(root, { 'settings.json': '{\n  "appSettings": {,' });
    await noted(/settings.json, line 2/);
    assert.equal(await text('build-id'), first);

    write(root, { 'settings.json': { appSettings: { greeting: 'changed' } } });
    await noted(/Rebuilt/);
    assert.match(await text('js/launch.js'), /"greeting":"changed"/);
    assert.notEqual(await text('build-id'), first);
  });

  it('says so when PORT is taken', async () => {
    const { port } = new URL(server.urls[0]!);
    assert.match(await failureOf(root, ['start'], { PORT: port }), new RegExp(`${port} is in use`));
  });

  it('listens on 8080 unless told otherwise', () => {
    assert.deepEqual([undefined, '', '3000'].map(portFrom), [8080, 8080, 3000]);
  });

  it('lists the addresses for a TV only when open to the LAN', () => {
    const interfaces = () =>
      ({
        lo: [{ address: '127.0.0.1', family: 'IPv4', internal: true }],
        eth0: [{ address: '192.0.2.7', family: 'IPv4', internal: false }],
      }) as never;
    const urls = (host: string) => reachableAt(host, 81, interfaces);
    assert.deepEqual(urls('0.0.0.0'), ['http://127.0.0.1:81/', 'http://192.0.2.7:81/']);
    assert.deepEqual(urls('::1'), ['http://[::1]:81/']);
  });
});

describe('the DRM flags of smp-tv start', () => {
  const drmFor = (flags: DrmFlags) =>
    JSON.parse(JSON.stringify(streamCatalogue('https://cdn.test/a.mpd', flags))).rows[0].items[0]
      .drm;
  const header = ['Authorization: Bearer a:b'];
  const headers = { Authorization: 'Bearer a:b' };

  it('send the headers to each licence server', () => {
    assert.deepEqual(
      drmFor({ playready: 'https://p.test/', widevine: 'https://w.test/', header }),
      {
        playready: { licenseUrl: 'https://p.test/', headers },
        widevine: { licenseUrl: 'https://w.test/', headers },
      },
    );
  });

  it("leave the server to the stream's PlayReady header when none is named", () => {
    assert.equal(drmFor({}), undefined);
    assert.deepEqual(drmFor({ header }), { playready: { headers } });
  });

  it('take ClearKey keys in hex or as UUIDs, or a licence URL', () => {
    const [keyId, key] = ['0123456789abcdef0fedcba987654321', 'ab'.repeat(16)];
    const clearkey = [`01234567-89AB-CDEF-0FED-CBA987654321:${key}`];
    assert.deepEqual(drmFor({ clearkey }), { clearkey: { keys: { [keyId]: key } } });
    assert.deepEqual(drmFor({ clearkey: ['https://c.test/'] }), {
      clearkey: { licenseUrl: 'https://c.test/' },
    });
  });

  it('name a malformed flag without repeating its secret', () => {
    for (const flags of [
      { clearkey: ['secret'] },
      { header: ['secret'] },
      { widevine: 'secret' },
    ]) {
      assert.throws(() => drmFor(flags), /^Error: --\w+ (?!.*secret)/);
    }
  });
});
