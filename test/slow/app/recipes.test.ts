import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import jsQR from 'jsqr';
import { PNG } from 'pngjs';
import { App, tizen, webos, type Tv } from '../../../src/lab';
import { devtools } from '../../../src/lab/devtools';
import { useApp } from '../../support/app';
import { sharedTv } from '../../support/browser';
import type { mockApi } from '../../support/recipe-api';
import { launchRecipe, serveRecipe } from '../../support/recipe-pages';

declare const api: ReturnType<typeof mockApi>;

const size = { width: 960, height: 540 };

/** Whatever is new since the voice last spoke comes first, so only the next speech is certain. */
const hasSaidLast = (tv: Tv, words: string) =>
  tv.waitFor((last) => document.activeElement?.getAttribute('aria-label')?.endsWith(last), {
    args: [words],
  });

describe('the manual’s recipes, in a browser', () => {
  const rig = useApp(() => sharedTv({ profile: tizen() }));

  it('lets nothing past a PIN: not next up, a channel key, a link or a return from standby', async () => {
    const { app, tv, remote } = await launchRecipe(rig, 'Ask for a PIN', { size });
    const ratedStarts = () =>
      tv.run(() => api.state.calls.filter((call) => /^play (rated|late)/.test(call)));
    async function meetsPin(starts: number) {
      await app.waitForText('Enter your PIN');
      const video = await tv.run(() => {
        const { paused, readyState } = document.querySelector('video')!;
        return { isRunning: !paused && readyState > 1, state: smpTestHooks.player()!.state };
      });
      assert.deepEqual(video, { isRunning: false, state: 'loading' });
      assert.equal((await ratedStarts()).length, starts);
    }

    await remote.press('ok');
    await app.player.waitForPlayback('free');
    await meetsPin(0);
    await remote.press('1', '1', '1', '1');
    await app.waitForText('That PIN is not right');
    await remote.press('back');

    await app.screen.choose('News');
    await app.player.waitForPlayback('news');
    await remote.press('channelUp');
    await meetsPin(0);
    await remote.press('back');

    await tv.system!.deepLink('late');
    await meetsPin(0);
    await remote.press('2', '4', '6', '8');
    await app.player.waitForPlayback('late');

    await tv.system!.suspend();
    await tv.system!.resume();
    await meetsPin(1);
    await remote.press('2', '4', '6', '8');
    await app.player.waitForPlayback('late');
  });

  it('shows a QR code that reads as the sign-in address', async () => {
    const { app, tv } = await launchRecipe(rig, 'Sign in by a code', { size });
    await app.screen.choose('Paid');
    await app.waitForText('WDJB-MJHT');
    await app.waitUntilStill();
    const { data, width, height } = PNG.sync.read(await tv.screenshot());
    const code = jsQR(new Uint8ClampedArray(data), width, height);
    assert.equal(code?.data, 'https://example.com/tv?code=WDJB-MJHT');
    await tv.run(() => void (api.state.paired = true));
    await app.player.waitForPlayback('paid');
  });

  it('holds a key through 5,000 paged items with textures and heap flat', async () => {
    const { app, tv, remote } = await launchRecipe(rig, 'Page rows, and open a series', { size });
    async function holdRight(presses: number) {
      await tv.run(async (count) => {
        for (let press = 1; press <= count; press++) {
          // A held key moves once a frame, which would take minutes. Ten a task is harder still.
          for (const type of ['keydown', 'keyup']) {
            const event = new Event(type, { bubbles: true, cancelable: true });
            document.body.dispatchEvent(Object.assign(event, { keyCode: 39 }));
          }
          if (press % 10 === 0) await new Promise((go) => setTimeout(go));
        }
      }, presses);
      await app.waitUntilStill();
      await devtools(tv.browser, 'HeapProfiler.collectGarbage', {});
      const heap = await devtools(tv.browser, 'Runtime.getHeapUsage', {});
      const { ids, pixels } = await tv.run(() => smpTestHooks.textures());
      return { textures: ids.length, pixels, heap: (heap as { usedSize: number }).usedSize };
    }

    await tv.waitFor(() => Boolean(smpTestHooks.player()));
    await remote.press('down');
    const early = await holdRight(1000);
    await holdRight(2000);
    const late = await holdRight(1999);
    const figures = JSON.stringify({ early, late });
    if (process.env.SMP_VERBOSE) console.log(figures);
    assert.equal(await app.screen.focus(), 'Film 5000');
    // Each of the two later rests may bring one more backdrop, which Lightning keeps within its budget.
    assert.ok(late.textures <= early.textures + 8, figures);
    assert.ok(late.pixels - early.pixels < 2.1 * 1280 * 720, figures);
    // The items themselves stay, so that the viewer can go back: about 400 bytes each here.
    assert.ok(late.heap - early.heap < 4000 * 700, figures);
  });

  it('draws Arabic from the right, in the app’s own font, and turns round for English', async () => {
    const font = readFileSync('static/fonts/figtree-latin-700-normal.woff2');
    rig.origin.route('/static/fonts/house.ttf', () => ({ body: font }));
    const { app, tv } = await launchRecipe(rig, 'Your own font, and right to left', { size });
    const leftOf = async (wanted: string) => {
      await app.waitForText(wanted);
      await app.waitUntilStill();
      return (await tv.run(() => smpTestHooks.texts())).find(({ text }) => text === wanted)!.x;
    };
    assert.ok((await leftOf('مختارات')) > 1500);
    assert.ok(
      await tv.run(() =>
        Array.from(document.fonts as never, ({ family }) => family).includes('House'),
      ),
    );
    for (const label of ['الإعدادات', 'English', 'Home']) await app.screen.choose(label);
    assert.ok((await leftOf('Featured')) < 200);
  });

  it('gives a list from @lightningjs/ui its keys and its voice, and takes Back', async () => {
    const { app, remote } = await launchRecipe(rig, 'Use a Lightning component as a screen', {
      size,
    });
    await remote.press('ok');
    await app.waitForText('Drama');
    await hasSaidLast(rig.tv, 'Drama');
    await remote.press('right');
    await app.waitForSpeech('Sport');
    await remote.press('ok');
    await app.waitForText('You chose Sport');
    await remote.press('back');
    assert.equal(await app.screen.focus(), 'Genres');
  });

  it('plays on a page of an SDK app with the remote, and gives Back to its Router', async () => {
    const { tv } = rig;
    const video = () =>
      tv.run(() => {
        const { currentTime, paused } = document.querySelector('video')!;
        return { currentTime, paused };
      });
    await tv.open(await serveRecipe(rig, 'Put the player into your SDK app'), { size });
    for (let visit = 0; visit < 2; visit++) {
      await tv.waitFor(() => location.hash === '#home');
      await tv.remote.press('ok');
      await tv.waitFor(() => document.querySelector('video')?.currentTime);
      await tv.remote.press('playPause');
      await tv.waitFor(() => document.querySelector('video')!.paused);
      await tv.remote.press('back', 'back');
      await tv.waitFor(() => location.hash === '#home');
      assert.deepEqual(await video(), { currentTime: 0, paused: true });
    }
  });
});

describe('the manual’s search, with a pointer and a keyboard', () => {
  const rig = useApp(() => sharedTv({ profile: webos() }));

  it('takes clicks, the wheel, and letters that are otherwise keys of the remote', async () => {
    const { app, tv } = await launchRecipe(rig, 'A side menu, search, and a screen of your own', {
      size,
    });
    await app.screen.choose('Search');
    await app.pointer.click('e');
    await tv.browser.keys(['b', ' ', 'q', 'Backspace', '7']);
    await app.pointer.moveTo('eb 7 2');
    await hasSaidLast(tv, 'eb 7 2, 2 of 14');
    await app.pointer.wheel('down');
    await app.waitForSpeech('eb 7 5, 5 of 14');
    await app.pointer.click('eb 7 3');
    await new App(tv).player.waitFor('its start', ({ id }) => id === 'eb-7-3');
  });
});
