import assert from 'node:assert/strict';
import { settle } from '../../../src/testing/fake-clock';
import { tizen } from '../../../src/lab/profiles/tizen';
import { webos } from '../../../src/lab/profiles/webos';
import { aPage } from './simulated-page';

const EVENTS = [
  'key',
  'suspend',
  'resume',
  'network',
  'deepLink',
  'captions',
  'captionStyle',
  'pointer',
] as const;
const VENDOR_GLOBALS = ['tizen', 'webapis', 'PalmSystem', 'PalmServiceBridge'];

for (const profile of [tizen(), webos()]) {
  describe(`on ${profile.platform}`, () => {
    it('suspends when hidden and resumes when shown', () => {
      const page = aPage({ profile });
      const [suspends, resumes] = [page.hear('suspend'), page.hear('resume')];
      page.system.suspend();
      assert.deepEqual([suspends.length, resumes.length], [1, 0]);
      page.system.resume();
      assert.deepEqual([suspends.length, resumes.length], [1, 1]);
    });

    it('reports each change of the network once', async () => {
      const page = aPage({ profile });
      const heard = page.hear('network');
      await settle();
      page.system.setOnline(false);
      page.system.setOnline(false);
      assert.equal(page.platform.isOnline(), false);
      page.system.setOnline(true);
      assert.deepEqual(heard, [{ online: false }, { online: true }]);
    });

    it('notices on its return that the network went while it was hidden', () => {
      const page = aPage({ profile });
      const heard = page.hear('network');
      page.system.suspend();
      page.system.setOnline(false);
      page.system.resume();
      assert.deepEqual(heard, [{ online: false }]);
    });

    it("follows the TV's caption setting", async () => {
      const page = aPage({ profile });
      page.system.setCaptions(true);
      const heard = page.hear('captions');
      await settle();
      assert.equal(page.platform.captionsEnabled(), true);
      page.system.setCaptions(false);
      assert.deepEqual(heard.at(-1), { enabled: false });
    });

    it('knows the item that it was launched for, and hears of later ones', () => {
      assert.equal(aPage({ profile }).platform.launchId(), undefined);
      const page = aPage({ profile, launchId: '100% "news"' });
      assert.equal(page.platform.launchId(), '100% "news"');
      const heard = page.hear('deepLink');
      page.system.deepLink('film');
      assert.deepEqual(heard, [{ id: 'film' }]);
    });

    it('takes nothing but an id from a link', () => {
      const page = aPage({ profile });
      const heard = page.hear('deepLink');
      for (const junk of [{ url: 'film.mpd' }, ['film'], '', null])
        page.system.deepLink(junk as never);
      assert.deepEqual(heard, []);
    });

    it('exits through the vendor', () => {
      const page = aPage({ profile });
      page.platform.exit();
      assert.equal(page.record().exited, true);
    });

    it('leaves nothing behind once the last listener has gone', async () => {
      const page = aPage({ profile });
      const before = page.footprint();
      const cancels = EVENTS.map((name) => page.platform.on(name, () => undefined));
      await settle();
      page.press(13);
      for (const cancel of cancels) cancel();
      assert.equal(page.footprint(), before);
      assert.deepEqual(page.record().registeredKeys, []);
    });

    it('goes on serving one listener when another cancels twice', () => {
      const page = aPage({ profile });
      const heard = page.hear('key');
      const cancel = page.platform.on('key', () => undefined);
      cancel();
      cancel();
      page.press(415);
      assert.deepEqual(heard, [{ key: 'play', repeat: false }]);
    });

    const refuse = () => {
      throw Object.assign(new Error('No privilege'), { name: 'SecurityError' });
    };
    for (const [fault, descriptor] of Object.entries({
      missing: { value: undefined },
      refused: { get: refuse },
    })) {
      it(`still has keys, suspend and the browser's network state when its APIs are ${fault}`, () => {
        const page = aPage({
          profile,
          prepare(window) {
            for (const name of VENDOR_GLOBALS) Object.defineProperty(window, name, descriptor);
          },
        });
        const { platform, window } = page;
        const cancels = EVENTS.map((name) => platform.on(name, () => undefined));
        const [keys, suspends, network] = [
          page.hear('key'),
          page.hear('suspend'),
          page.hear('network'),
        ];
        platform.keepAwake(true);
        platform.exit();
        page.press(13);
        page.system.suspend();
        window.navigator.onLine = false;
        window.dispatchEvent(new Event('offline'));
        for (const cancel of cancels) cancel();

        assert.deepEqual([keys.length, suspends.length, network], [1, 1, [{ online: false }]]);
        assert.deepEqual([platform.launchId(), platform.captionsEnabled()], [undefined, false]);
        assert.equal(platform.device.platform, profile.platform);
      });
    }
  });
}

describe('the caption style of a Samsung set', () => {
  function aSet(menu: Record<number, number>) {
    const listeners = new Map<number, () => void>();
    const page = aPage({
      profile: tizen(),
      prepare: ({ webapis }) =>
        Object.assign(webapis.tvinfo, {
          getMenuValue: (key: number) => menu[key] ?? 0,
          addCaptionChangeListener: (key: number, listener) => listeners.set(key, listener) && key,
        }),
    });
    return {
      ...page,
      listeners,
      style: () => JSON.parse(JSON.stringify(page.platform.captionStyle!())),
    };
  }

  it('is empty until the viewer has chosen something', () => {
    assert.deepEqual([aSet({}).style(), aSet({ 5: 4, 7: 4 }).style()], [{}, {}]);
  });

  it('has the size, colours and edge of the TV’s menu, and follows it', () => {
    const menu = { 2: 3, 4: 6, 7: 2, 8: 3 };
    const set = aSet(menu);
    assert.deepEqual(set.style(), {
      size: 'large',
      color: 'rgba(255,255,0,1)',
      background: 'rgba(0,0,0,0.5)',
      edge: 'outline',
    });
    const heard = set.hear('captionStyle');
    menu[2] = 1;
    set.listeners.get(2)!();
    set.listeners.get(4)!();
    assert.deepEqual(
      heard.map(({ size }) => size),
      ['small'],
    );
  });
});
