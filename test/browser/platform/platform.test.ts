import assert from 'node:assert/strict';
import { oldEngine, tizen, Tv, webos } from '../../../src/lab';
import { usePlayerPage } from '../../support/player-page';
import { adaptersScript } from './platform-page';

declare const heard: string[];

describe('the platform, in a browser', () => {
  const page = usePlayerPage();
  const bare = { scripts: [], player: false as const, before: [adaptersScript] };

  const listenForKeys = () =>
    page.run(() => {
      Object.assign(window, { heard: [] });
      adapters
        .detectPlatform()
        .on('key', ({ key, repeat }) => heard.push(repeat ? `${key}…` : key));
    });

  for (const profile of [oldEngine(47, tizen()), oldEngine(53, webos())]) {
    it(`hears the ${profile.platform} remote with only the APIs of its oldest engine`, async () => {
      await page.open({ ...bare, profile });
      await listenForKeys();
      await page.tv.remote.press('back', 'play', '7');
      assert.deepEqual(await page.run(() => heard), ['back', 'play', '7']);
    });
  }

  it('hears the remote through a WebDriver endpoint that offers no DevTools', async () => {
    await page.open({ ...bare, profile: webos() });
    await listenForKeys();
    const { browser } = page.tv;
    const plain = {
      executeAsyncScript: (script, args) => browser.executeAsyncScript(script, args),
    };
    await new Tv(plain as never, { platform: 'webos' }).remote.press('back', 'ok');
    assert.deepEqual(await page.run(() => heard), ['back', 'ok']);
  });

  it('moves the DOM focus for each announcement, keeps it as text, and still hears keys', async () => {
    await page.open(bare);
    await listenForKeys();
    const mirror = await page.run(() => {
      const spoken: unknown[] = [];
      addEventListener('focus', () => spoken.push(document.activeElement!.textContent), true);
      const platform = adapters.detectPlatform();
      for (const text of ['Play', 'Play', '<b>News</b> & weather']) platform.announce(text);
      return { spoken, elements: document.querySelectorAll('[aria-label], b').length };
    });
    assert.deepEqual(mirror, { spoken: ['Play', 'Play', '<b>News</b> & weather'], elements: 1 });
    await page.tv.remote.press('ok');
    assert.deepEqual(await page.run(() => heard), ['ok']);
  });

  it('keeps the old value when real storage runs out of room', async () => {
    await page.open(bare);
    const outcome = await page.run(() => {
      const store = adapters.localStoragePersistence();
      return [store.write('key', 'old'), store.write('key', 'x'.repeat(6e6)), store.read('key')];
    });
    assert.deepEqual(outcome, [true, false, 'old']);
  });
});
