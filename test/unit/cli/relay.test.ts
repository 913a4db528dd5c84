import assert from 'node:assert/strict';
import { relayFor } from '../../../src/cli/serving/relay';
import { startOrigin } from '../../../src/origin';
import { startFileServer } from '../../support/cli/file-server';
import { scratchFolder, write } from '../../support/cli/scratch';

describe('smp-tv start, given a stream on a server of this machine', () => {
  const FILM = Buffer.from(Array.from({ length: 300_000 }, (_, index) => index % 251));
  const CORS = { 'Access-Control-Allow-Origin': '*' };
  const servers: { close(): unknown }[] = [];
  let folder: string;

  const kept = <Server extends { close(): unknown }>(server: Server) => {
    servers.push(server);
    return server;
  };

  async function relayed() {
    const files = kept(await startFileServer(folder));
    const relay = (await relayFor(`${files.url}/out/ranges.mpd?a=b`))!;
    const { url } = kept(await startOrigin({ routes: relay.routes }));
    const get = (path: string, range?: string) =>
      fetch(`${url}/${path}`, { headers: range ? { range } : {} });
    return { relay, get };
  }

  before(() => {
    folder = write(scratchFolder(), {
      'out/ranges.mpd': '<MPD><SegmentBase indexRange="0-9"/></MPD>',
      'out/files.mpd': '<MPD/>',
      'out/film.mp4': FILM,
      'private.txt': 'private',
    });
  });
  afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())));

  it('relays it if the server sends no CORS headers', async () => {
    const { relay, get } = await relayed();
    assert.deepEqual([relay.lack, relay.url], ['sends no CORS headers', 'relay/ranges.mpd?a=b']);
    assert.match(await (await get(relay.url)).text(), /<MPD>/);
    assert.equal((await get('relay/missing.mp4')).status, 404);
  });

  it('cuts the ranges that the server ignores', async () => {
    const { get } = await relayed();
    for (const [range, start, end] of [
      ['70000-200000', 70_000, 200_001],
      ['299990-400000', 299_990, 300_000],
      ['5-', 5, 300_000],
    ] as const) {
      const response = await get('relay/film.mp4', `bytes=${range}`);
      assert.equal(response.headers.get('Content-Range'), `bytes ${start}-${end - 1}/300000`);
      assert.ok(FILM.subarray(start, end).equals(Buffer.from(await response.arrayBuffer())));
    }
    assert.equal((await get('relay/film.mp4', 'bytes=300000-300001')).status, 416);
  });

  it("relays nothing outside the stream's folder", async () => {
    const { get } = await relayed();
    for (const path of ['relay/..%2Fprivate.txt', 'relay/%2E%2E%2Fprivate.txt']) {
      assert.equal((await get(path)).status, 404);
    }
  });

  it('relays a server with CORS headers only if the stream needs ranges that it ignores', async () => {
    const files = kept(await startFileServer(folder, CORS));
    assert.equal((await relayFor(`${files.url}/out/ranges.mpd`))?.lack, 'ignores byte ranges');
    assert.equal(await relayFor(`${files.url}/out/files.mpd`), undefined);
    const origin = kept(await startOrigin({ folders: { '/': folder } }));
    assert.equal(await relayFor(`${origin.url}/out/ranges.mpd`), undefined);
  });

  it('leaves it to the player to report a server that is down', async () => {
    const files = await startFileServer(folder);
    files.close();
    assert.equal(await relayFor(`${files.url}/out/files.mpd`), undefined);
  });
});
