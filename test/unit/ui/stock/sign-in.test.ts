import assert from 'node:assert/strict';
import { signInScreen, type Pairing } from '../../../../src/screens';
import { openOver } from './rig';

const TROUBLE = 'We can’t connect at the moment, and will keep trying';

async function openSignIn(more: Partial<Pairing> = {}, isDown = false) {
  const server = { isDown, starts: 0, checks: [] as string[], entered: '' };
  const screen = signInScreen({
    async start() {
      server.starts++;
      if (server.isDown) throw new Error('down');
      return { code: `C${server.starts}`, url: 'https://tv.test/', expiresIn: 61, ...more };
    },
    async check(code) {
      server.checks.push(code);
      if (server.isDown) throw new Error(`GET /pair/${code}`);
      return code === server.entered && { user: 'Ada' };
    },
  });
  return { ...(await openOver(screen)), server };
}

describe('the sign-in screen', () => {
  it('spells out the code, and closes with what check gave', async () => {
    const { heard, server, wait, results } = await openSignIn();
    assert.match(await heard(), /tv\.test\. Then enter this code\. C 1\./);
    server.entered = 'C1';
    await wait(60);
    assert.deepEqual([results, server.checks], [[{ user: 'Ada' }], ['C1']]);
  });

  it('renews a code that has run out, and stops checking the old one', async () => {
    const { server, wait, shows } = await openSignIn();
    await wait(71);
    assert.deepEqual(['C1', 'C2'].map(shows), [false, true]);
    assert.deepEqual(server.checks.slice(-3), ['C2', 'C2', 'C2']);
  });

  it('takes a code that was entered at its last moment', async () => {
    const { server, wait, results } = await openSignIn();
    await wait(60.5);
    server.entered = 'C1';
    await wait(5);
    assert.equal(results.length, 1);
  });

  it('outlasts an outage at the start, and one while it checks', async () => {
    const { server, wait, shows, results, warnings, focus } = await openSignIn({}, true);
    await wait(100);
    assert.deepEqual([shows(TROUBLE), focus(), server.starts], [true, 'Cancel', 7]);
    server.isDown = false;
    await wait(30);
    assert.deepEqual(['C8', TROUBLE].map(shows), [true, false]);
    server.isDown = true;
    await wait(10);
    assert.deepEqual(['C8', TROUBLE].map(shows), [true, true]);
    Object.assign(server, { isDown: false, entered: 'C8' });
    await wait(3);
    assert.equal(results.length, 1);
    assert.deepEqual(warnings, ['start: down', 'check of signInScreen failed, or did not answer.']);
  });

  it('closes with nothing on Back or Cancel, and asks no more', async () => {
    for (const byPointer of [false, true]) {
      const { press, click, wait, server, results } = await openSignIn();
      await (byPointer ? click('Cancel') : press('back'));
      await wait(200);
      assert.deepEqual([results, server.starts, server.checks], [[undefined], 1, []]);
    }
  });

  it('does not flood a server whose times make no sense', async () => {
    const { server, wait } = await openSignIn({ expiresIn: 0, interval: -1 });
    await wait(9.5);
    assert.equal(server.starts, 2);
    assert.ok(server.checks.length <= 10);
  });

  it('names an answer with no code', async () => {
    const { warnings } = await openSignIn({ code: undefined });
    assert.deepEqual(warnings, ['start must give a code and a url.']);
  });
});
