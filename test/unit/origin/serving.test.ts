import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request, type RequestOptions } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { startOrigin } from '../../../src/origin';
import { statusOf, textAt, useStillOrigin } from './support';

describe('the origin as a web server', () => {
  let folder: string;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'smp-origin-'));
    mkdirSync(join(folder, 'app'));
    writeFileSync(join(folder, 'app', 'index.html'), '0123456789');
    writeFileSync(join(folder, 'app', '.env'), 'private');
    writeFileSync(join(folder, 'app-private'), 'private');
    symlinkSync(join(folder, 'app-private'), join(folder, 'app', 'link'));
  });
  after(() => rmSync(folder, { recursive: true }));
  const context = useStillOrigin(() => ({ folders: { '/app': join(folder, 'app') } }));

  /** Unlike `fetch`, sends the path exactly as written. */
  const rawStatus = (options: RequestOptions) =>
    new Promise((resolve, reject) => {
      request(context.origin.url, options, (response) => resolve(response.resume().statusCode))
        .on('error', reject)
        .end();
    });

  it('listens on loopback, and says so when the port is taken', async () => {
    const { hostname, port } = new URL(context.origin.url);
    assert.equal(hostname, '127.0.0.1');
    await assert.rejects(startOrigin({ port: Number(port) }), /EADDRINUSE/);
  });

  it("serves a folder's index", async () => {
    const response = await fetch(`${context.origin.url}/app`);
    assert.equal(response.url, `${context.origin.url}/app/`);
    assert.match(response.headers.get('content-type')!, /text\/html/);
    assert.equal(await response.text(), '0123456789');
  });

  for (const path of [
    '../app-private',
    '..%2Fapp-private',
    '..%5Capp-private',
    'link',
    '.env',
    '%00',
  ]) {
    it(`keeps to its folder when asked for ${path}`, async () => {
      assert.equal(await rawStatus({ path: `/app/${path}` }), 404);
    });
  }

  for (const [range, ...expected] of [
    ['2-4', 206, 'bytes 2-4/10', '234'],
    ['8-', 206, 'bytes 8-9/10', '89'],
    ['-3', 206, 'bytes 7-9/10', '789'],
    ['8-99', 206, 'bytes 8-9/10', '89'],
    ['10-', 416, 'bytes */10', ''],
    ['nonsense', 200, null, '0123456789'],
  ]) {
    it(`answers the range ${range}`, async () => {
      const response = await fetch(`${context.origin.url}/app/`, {
        headers: { Range: `bytes=${range}` },
      });
      assert.deepEqual(
        [response.status, response.headers.get('content-range'), await response.text()],
        expected,
      );
    });
  }

  it('lets other pages send any header, and read the date', async () => {
    const url = context.origin.demo.clip.dash;
    const asking = { Origin: 'http://app.test', 'Access-Control-Request-Headers': 'x-token' };
    const { headers } = await fetch(url, { method: 'OPTIONS', headers: asking });
    assert.equal(headers.get('access-control-allow-origin'), 'http://app.test');
    assert.equal(headers.get('access-control-allow-headers'), 'x-token');
    assert.deepEqual(context.origin.journal, []);
    assert.match((await fetch(url)).headers.get('access-control-expose-headers')!, /Date/);
  });

  it("runs the caller's routes, and survives one that throws", async () => {
    const { origin } = context;
    origin.route('/echo/', ({ path }) => ({ body: path }));
    origin.route('/broken', () => Promise.reject(new Error('Broken.')));
    assert.equal(await statusOf(`${origin.url}/broken`), 500);
    assert.equal(await textAt(`${origin.url}/echo/caf%C3%A9`), '/echo/café');
  });

  it('refuses a malformed path, a malformed host and a huge body', async () => {
    assert.equal(await rawStatus({ path: '/%E0%' }), 400);
    assert.equal(await rawStatus({ path: '/', headers: { Host: 'a b' } }), 400);
    const body = Buffer.alloc(2 << 20);
    assert.equal(await statusOf(context.origin.licenses.clearkey, { method: 'POST', body }), 400);
  });

  it('answers any fragment number or licence challenge without an internal error', async () => {
    const number = fc.oneof(fc.nat(3), fc.bigInt(0n, 10n ** 20n));
    const stream = fc.constantFrom('radio', 'live-short', 'constructor');
    const path = fc.oneof(
      fc
        .tuple(stream, number)
        .map(
          ([name, time]) =>
            `/streams/${name}/smooth.ism/QualityLevels(300000)/Fragments(video=${time})`,
        ),
      fc
        .tuple(stream, fc.constantFrom('n', 't'), number)
        .map(([name, by, value]) => `/streams/${name}/dash/en/${by}${value}.m4s`),
      fc.constantFrom('/license/clearkey', '/license/playready', '/license/widevine'),
    );
    const answers = async (target: string, body: Uint8Array) =>
      (await statusOf(context.origin.url + target, { method: 'POST', body })) < 500;
    await fc.assert(fc.asyncProperty(path, fc.uint8Array(), answers), { seed: 1, numRuns: 100 });
  });
});
