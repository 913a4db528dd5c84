import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { until } from '../../../src/lab/until';
import { usePlayerPage } from '../../support/player-page';
import { adaptersScript } from './platform-page';

describe('xhrLoader', () => {
  const page = usePlayerPage();
  let base: string;
  let hungUp = false;

  const server = createServer(async (request, response) => {
    response.setHeader('X-Served-By', 'edge: 7');
    if (request.url === '/moved') return response.writeHead(302, { Location: '/echo' }).end();
    if (request.url === '/missing') return response.writeHead(404).end('Gone');
    if (request.url === '/cut' || request.url === '/slow') {
      response.on('close', () => (hungUp = request.url === '/slow'));
      return response
        .writeHead(200, { 'Content-Length': 9000, 'Content-Type': 'video/mp4' })
        .write(Buffer.alloc(4000), () => request.url === '/cut' && response.destroy());
    }
    response.end(`${request.method} ${request.headers['x-token']} ${await text(request)}`);
  });

  before(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    base = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  });
  after(() => server.close().closeAllConnections());

  async function openAt(url: string) {
    await page.open({ scripts: [], player: false });
    await page.tv.open(url, { before: [adaptersScript] });
  }

  const load = (request: object) =>
    page.run(async (fields) => {
      const progress: object[] = [];
      const { body, ...response } = await adapters.xhrLoader(
        { kind: 'other', url: '', method: 'GET', headers: {}, ...fields },
        ({ loaded, total, headers }) =>
          progress.push({ loaded, total, by: headers['x-served-by'] }),
      ).response;
      return { ...response, progress, text: new TextDecoder().decode(body) };
    }, request);

  it('sends the method, headers and body, and reports progress with the headers', async () => {
    await openAt(base);
    const response = await load({
      url: '/echo',
      method: 'POST',
      headers: { 'X-Token': 't' },
      body: 'hi',
    });
    assert.deepEqual([response.text, response.headers['x-served-by']], ['POST t hi', 'edge: 7']);
    assert.deepEqual(response.progress[0], { loaded: 0, by: 'edge: 7' });
    assert.deepEqual(response.progress.at(-1), { loaded: 9, total: 9, by: 'edge: 7' });
  });

  it('resolves for any status, with the address after redirects', async () => {
    await openAt(base);
    assert.equal((await load({ url: '/moved' })).url, `${base}/echo`);
    const { status, text } = await load({ url: '/missing' });
    assert.deepEqual([status, text], [404, 'Gone']);
  });

  it('rejects a body that is cut off, and a request that cannot be made', async () => {
    await openAt(base);
    await assert.rejects(load({ url: '/cut' }), /The connection failed/);
    await assert.rejects(load({ url: '/echo', headers: { 'bad name': 'x' } }), /bad name/);
  });

  it('hangs up when cancelled, and then never settles', async () => {
    await openAt(base);
    await page.run(
      () =>
        new Promise<void>((cancelled) => {
          const request = { kind: 'other', url: '/slow', method: 'GET', headers: {} } as const;
          const transfer = adapters.xhrLoader(request, () => cancelled(transfer.cancel()));
          const settled = () => (document.title = 'settled');
          transfer.response.then(settled, settled);
        }),
    );
    await until(() => hungUp, { explain: () => 'the connection to close' });
    assert.notEqual(await page.run(() => document.title), 'settled');
  });

  // https://github.com/rdkcentral/Lightning-SDK/issues/360
  it("reads the app's own files from file://, where there is no status", async () => {
    await openAt(pathToFileURL(`${__dirname}/blank.html`).href);
    const { status, text } = await load({ url: 'blank.html' });
    assert.equal(status, 200);
    assert.match(text, /A page to open/);
    await assert.rejects(load({ url: 'no-such-file' }), /The connection failed/);
  });
});
