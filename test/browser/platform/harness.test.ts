import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { oldEngine, tizen } from '../../../src/lab';
import { until } from '../../../src/lab/until';
import { usePlayerPage } from '../../support/player-page';

describe('the browser harness', () => {
  const page = usePlayerPage();
  const bare = { scripts: [], player: false as const };

  it('notices an uncaught error and an unhandled rejection', async () => {
    await page.open(bare);
    await page.run(() => {
      const script = document.body.appendChild(document.createElement('script'));
      script.text = 'Promise.reject(new Error("refused")); throw new Error("thrown")';
    });
    const problems: string[] = [];
    await until(async () => problems.push(...(await page.problems())) === 2, {
      explain: () => `two problems, not ${problems}`,
    });
    assert.match(
      problems.join('\n'),
      /^Uncaught Error: thrown[^]*Unhandled rejection: Error: refused/,
    );
  });

  it('brings back from the page what JSON would lose, and its throws', async () => {
    await page.open(bare);
    const value = await page.run(() => {
      const error = Object.assign(new Error('outer'), { duration: Infinity, self: {} });
      return (error.self = error);
    });
    assert.deepEqual(value, {
      name: 'Error',
      message: 'outer',
      duration: Infinity,
      self: '[cycle]',
    });
    await assert.rejects(
      page.run(() => Promise.reject(new Error('No good'))),
      /In the page: .*No good/,
    );
  });

  it('says what it was waiting for, and what happened instead', async () => {
    await page.open(bare);
    await page.run(() => events.push({ name: 'state', event: 'stuck', at: 5 }));
    await assert.rejects(
      page.waitFor(() => video.ended, { timeout: 0 }),
      /waiting for .*video\.ended[^]*5 ms state "stuck"/,
    );
    await assert.rejects(page.waitForAdvance(0.1, { timeout: 0 }), /time to advance/);
  });

  it('lets the browser reach no name that is not on its list', async () => {
    const hosts: unknown[] = [];
    const server = createServer((request, response) => {
      hosts.push(request.headers.host!.split(':')[0]);
      response.end();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await page.open(bare);
    // Left to itself, Chromium would take each of these names to our server.
    await page.run(
      async (port) => {
        for (const host of ['unlisted.localhost', 'localhost']) {
          await fetch(`http://${host}:${port}/`, { mode: 'no-cors' }).catch(() => undefined);
        }
      },
      (server.address() as AddressInfo).port,
    );
    server.close().closeAllConnections();
    assert.deepEqual(hosts, ['localhost']);
  });

  it('takes from an old engine the APIs that came later, and only those', async () => {
    const present = () =>
      page.run(() => {
        const apis = { includes: [].includes, Proxy: window.Proxy, entries: Object.entries };
        const dom = {
          append: video.append,
          Abort: window.AbortController,
          keys: video.setMediaKeys,
        };
        const all = Object.assign(apis, dom, { playPromise: video.play() });
        return Object.keys(all).filter((name) => all[name]);
      });
    await page.open({ ...bare, profile: oldEngine(47) });
    assert.deepEqual(await present(), ['includes', 'keys']);
    await page.open({ ...bare, profile: oldEngine(53) });
    assert.deepEqual(await present(), ['includes', 'Proxy', 'keys', 'playPromise']);
  });

  it('holds a button as a remote does: one press, repeats, one release', async () => {
    await page.open({ ...bare, profile: tizen() });
    await page.run(() => {
      onkeydown = onkeyup = ({ type, keyCode, repeat }) => {
        document.title += ` ${repeat ? 'repeat' : type}:${keyCode}`;
      };
    });
    await page.tv.remote.hold('back', 2);
    assert.equal(
      await page.run(() => document.title),
      'keydown:10009 repeat:10009 repeat:10009 keyup:10009',
    );
  });

  it('drops a profile with the page that had it', async () => {
    const seen = () => page.run(() => ['tizen' in window, /Tizen/.test(navigator.userAgent)]);
    await page.open({ ...bare, profile: tizen() });
    assert.deepEqual(await seen(), [true, true]);
    await page.open(bare);
    assert.deepEqual(await seen(), [false, false]);
  });
});
