import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type Origin, startOrigin } from '../../../src/origin';
import { usePlayerPage } from '../../support/player-page';

describe('while the first video fragment is still arriving', () => {
  const page = usePlayerPage();
  let origin: Origin;
  let finish: ((how: 'complete' | 'cut') => void) | undefined;

  /** Stands before the origin, and holds back the end of the first video fragment. */
  const gate = createServer(async (request, response) => {
    const body = Buffer.from(await (await fetch(origin.url + request.url)).arrayBuffer());
    response.writeHead(200, { 'Content-Length': body.length, 'Access-Control-Allow-Origin': '*' });
    if (finish || body.length < 200_000) return response.end(body);
    const held = Math.floor(body.length * 0.9);
    response.write(body.subarray(0, held));
    finish = (how) => (how === 'cut' ? response.destroy() : response.end(body.subarray(held)));
    return undefined;
  });

  before(async () => {
    origin = await startOrigin();
    await once(gate.listen(0, '127.0.0.1'), 'listening');
  });
  after(() => (gate.close().closeAllConnections(), origin.close()));

  async function start(format: 'smooth' | 'dash', protection?: object) {
    const title = origin.title({ rungs: ['red'], fragmentDuration: 6, duration: 12, protection });
    const { port } = gate.address() as AddressInfo;
    const url = title[format].replace(origin.url, `http://127.0.0.1:${port}`);
    finish = undefined;
    await page.open();
    await page.load({ url, drm: protection && { clearkey: { keys: title.keys } } });
    await page.waitForAdvance();
  }

  async function assertPlaysAcrossTheJoin() {
    await page.waitFor(() => player.progress.buffered > 11);
    assert.equal(await page.run(() => video.buffered.length), 1);
    await page.run(() => player.seekTo(5.7));
    await page.waitFor(() => video.currentTime > 6.1);
    await page.waitForColour('red');
    assert.deepEqual([await page.events('recovery'), await page.events('error')], [[], []]);
  }

  for (const [format, protection] of [
    ['smooth', {}],
    ['dash', {}],
    ['dash', undefined],
  ] as const) {
    it(`plays ${protection ? 'protected' : 'clear'} ${format}, and carries on into the rest`, async () => {
      await start(format, protection);
      finish!('complete');
      await assertPlaysAcrossTheJoin();
    });
  }

  it('carries on if the connection then dies', async () => {
    await start('smooth');
    finish!('cut');
    await assertPlaysAcrossTheJoin();
  });
});
