import assert from 'node:assert/strict';
import { rdk } from '../../../src/lab/profiles/rdk';
import { settle } from '../../../src/testing/fake-clock';
import { aPage } from './simulated-page';

/** `refuses` names the methods that this box does not have. */
function aBox({ launchId = undefined as string | undefined, refuses = /^$/ } = {}) {
  const sockets: { readyState: number; close(): void; onmessage(event: object): void }[] = [];
  const calls: { id: number; method: string; params: object }[] = [];
  const closes: unknown[] = [];
  const page = aPage({
    profile: rdk(),
    launchId,
    prepare(window) {
      const Socket = window.WebSocket;
      window.close = () => closes.push('window');
      window.WebSocket = function (url: string, protocol: string) {
        assert.equal(url, window.__firebolt.endpoint);
        const socket = new Socket(url, protocol);
        const send = socket.send.bind(socket);
        socket.send = (json: string) => {
          const call = JSON.parse(json);
          calls.push(call);
          send(refuses.test(call.method) ? JSON.stringify({ ...call, method: 'none' }) : json);
        };
        sockets.push(socket);
        return socket;
      };
    },
  });
  const lifecycle: string[] = [];
  return {
    ...page,
    ...{ sockets, calls, closes, lifecycle },
    methods: () => calls.map(({ method }) => method),
    /** As an app starts. */
    async start() {
      page.hear('key');
      page.platform.on('suspend', () => lifecycle.push('suspend'));
      page.platform.on('resume', () => lifecycle.push('resume'));
      const links = page.hear('deepLink');
      await settle();
      lifecycle.length = 0;
      return links;
    },
    emit(method: string, result: unknown) {
      const { id } = calls.find((call) => call.method === method)!;
      sockets[0].onmessage({ data: JSON.stringify({ jsonrpc: '2.0', id, result }) });
    },
  };
}

describe('an RDK box with Firebolt', () => {
  it('is known by its endpoint, whatever its user agent, and not by the SDK alone', () => {
    const platformWith = (__firebolt: object) =>
      aPage({ prepare: (window) => Object.assign(window, { __firebolt }) }).platform.device
        .platform;
    assert.equal(platformWith({ endpoint: 'ws://box.test' }), 'rdk');
    assert.equal(platformWith({}), 'browser');
  });

  it('is told once that the app is ready, after all its listeners, and then sends keys', async () => {
    const box = aBox();
    assert.equal(box.sockets.length, 0);
    box.platform.on('key', () => undefined)();
    await box.start();
    assert.equal(box.methods().indexOf('lifecycle.ready'), box.calls.length - 1);
    assert.deepEqual(box.methods(), [...new Set(box.methods())]);
    assert.equal(box.press(179), true);
  });

  it('hears only subscriptions from a player alone, which hangs up when it goes', async () => {
    const box = aBox();
    const cancels = (['suspend', 'resume'] as const).map((name) => box.platform.on(name, () => {}));
    await settle();
    assert.ok(box.methods().every((method) => method.startsWith('lifecycle.on')));
    const states = () => box.sockets.map(({ readyState }) => readyState);
    cancels[0]();
    assert.deepEqual(states(), [1]);
    cancels[1]();
    assert.deepEqual(states(), [3]);
  });

  it('suspends the app while it is inactive, and lets it play in the background', async () => {
    const box = aBox();
    await box.start();
    box.emit('lifecycle.onBackground', { state: 'background', previous: 'foreground' });
    assert.deepEqual(box.lifecycle, []);
    box.system.suspend();
    await settle();
    assert.deepEqual(box.lifecycle, ['suspend']);
    box.system.resume();
    await settle();
    assert.deepEqual(box.lifecycle, ['suspend', 'resume']);
  });

  it('does not resume an inactive app whose page is shown', async () => {
    const box = aBox();
    await box.start();
    box.system.suspend();
    await settle();
    box.window.document.dispatchEvent(new Event('visibilitychange'));
    assert.ok(!box.lifecycle.includes('resume'));
  });

  it('is not thought inactive for ever by a player that comes after one that went meanwhile', async () => {
    const box = aBox();
    const cancel = box.platform.on('suspend', () => undefined);
    await settle();
    box.system.suspend();
    await settle();
    cancel();
    box.system.resume();
    const heard = box.hear('suspend');
    await settle();
    box.system.suspend();
    await settle();
    assert.equal(heard.length, 1);
  });

  it('does not leave the app suspended when the connection is lost', async () => {
    const box = aBox();
    await box.start();
    box.system.suspend();
    await settle();
    box.sockets[0].close();
    await settle();
    assert.deepEqual(box.lifecycle, ['suspend', 'resume']);
    assert.ok(!box.methods().includes('lifecycle.finished'));
  });

  it('gives the id in the intent at launch, in later ones and in the address', async () => {
    const box = aBox({ launchId: 'news' });
    const links = await box.start();
    box.system.deepLink('film');
    await settle();
    box.emit('discovery.onNavigateTo', { action: 'tune', data: { entity: { entityId: 'one' } } });
    box.emit('discovery.onNavigateTo', { action: 'search', data: { query: 'cats' } });
    box.window.location.hash = '#id=sport';
    box.window.dispatchEvent(new Event('hashchange'));
    assert.deepEqual(
      links.map(({ id }) => id),
      ['news', 'film', 'one', 'sport'],
    );
  });

  it('is asked to close the app, and told when it may unload it', async () => {
    const box = aBox();
    await box.start();
    box.platform.exit();
    await settle();
    assert.deepEqual(box.calls.at(-2)!.params, { reason: 'remoteButton' });
    assert.equal(box.record().exited, true);
    box.sockets[0].close();
    await settle();
    assert.deepEqual(box.closes, []);
  });

  it('has the window closed if it refuses to close the app', async () => {
    const box = aBox({ refuses: /^lifecycle/ });
    await box.start();
    box.platform.exit();
    await settle();
    assert.deepEqual(box.closes, ['window']);
  });

  it('may babble', async () => {
    const box = aBox();
    const links = await box.start();
    for (const data of ['<not JSON>', 'null', '{"id":99}', '{"method":"x"}']) {
      box.sockets[0].onmessage({ data });
    }
    assert.deepEqual([box.lifecycle, links], [[], []]);
  });
});

describe('an RDK box', () => {
  const userAgent = 'AppleWebKit/601.1 (KHTML, like Gecko) Version/8.0 Safari/601.1 WPE';
  const boxes = {
    'with no Firebolt': {},
    'whose Firebolt the browser bars': { __firebolt: { endpoint: 'ws://box.test' } },
  };
  for (const [which, globals] of Object.entries(boxes)) {
    it(`${which} still has keys, standby, links and exit`, async () => {
      const asked = new Set<string>();
      let closes = 0;
      const page = aPage({
        userAgent,
        prepare: (window) =>
          Object.assign(window, globals, {
            location: { search: '?__firebolt_endpoint=ws://other.test', hash: '#id=news' },
            close: () => closes++,
            WebSocket: function (url: string) {
              asked.add(url);
              throw new Error('SecurityError');
            },
          }),
      });
      const heard = (['key', 'suspend', 'deepLink'] as const).map((name) => page.hear(name));
      await settle();
      page.press(8);
      page.window.document.hidden = true;
      page.window.document.dispatchEvent(new Event('visibilitychange'));
      page.window.dispatchEvent(new Event('hashchange'));
      page.platform.exit();
      await settle();
      assert.deepEqual(heard, [[{ key: 'back', repeat: false }], [undefined], [{ id: 'news' }]]);
      assert.deepEqual([page.platform.device.platform, closes], ['rdk', 1]);
      assert.ok(!asked.has('ws://other.test'));
    });
  }
});
