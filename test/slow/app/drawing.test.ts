import assert from 'node:assert/strict';
import { tizen, webos } from '../../../src/lab';
import { useApp } from '../../support/app';
import { sharedTv } from '../../support/browser';
import { colourName, rgbAt } from '../../support/picture';

const SMALL = { width: 640, height: 360 };

/** Runs in the page: a driver would take minutes over so many. A frame is drawn between bursts. */
async function pressInBursts(codes: number[], burst: number) {
  for (const [index, keyCode] of codes.entries()) {
    for (const type of ['keydown', 'keyup']) {
      const event = new Event(type, { bubbles: true, cancelable: true });
      document.body.dispatchEvent(Object.assign(event, { keyCode }));
    }
    if (index % burst === 0) await new Promise(requestAnimationFrame);
  }
}

describe('the app under 2,000 random keys', () => {
  const rig = useApp(() => sharedTv({ profile: tizen() }));
  const navigation = [13, 13, 37, 38, 39, 39, 40, 10009];
  const others = [
    10252, 415, 19, 413, 412, 417, 10232, 10233, 427, 428, 457, 10221, 403, 406, 49, 50,
  ];
  const codes = [...navigation, ...navigation, ...navigation, ...navigation, ...others];

  it('throws nothing, and shows one focus', async () => {
    const { app, tv, remote } = await rig.launch({ size: SMALL });
    await tv.waitFor(() => Boolean(smpTestHooks.player()));
    let seed = 2024;
    const randomCode = () => codes[(seed = (seed * 48271) % 2147483647) % codes.length];
    for (let round = 0; round < 8; round++) {
      await tv.run(pressInBursts, Array.from({ length: 250 }, randomCode), 50);
      // Over a clean picture there is nothing to focus, until a key brings up the controls.
      await remote.press('down');
      await app.waitForOneFocus();
    }
  });
});

describe('the app’s textures', () => {
  const rig = useApp(() => sharedTv());
  const [RIGHT, DOWN] = [39, 40];

  async function afterBrowsing(rowCount: number) {
    const rows = Array.from({ length: rowCount }, (_, row) => ({
      title: `Row ${row}`,
      items: Array.from({ length: 100 }, (_, column) => ({
        id: `${row}.${column}`,
        title: `Item ${row}.${column}`,
        description: `About ${row}.${column}`,
        url: '/streams/short/dash.mpd',
        image: `/static/artwork/slow-water.jpg?${row}.${column}`,
      })),
    }));
    rig.origin.route(`/${rowCount}.json`, () => ({ body: JSON.stringify({ rows }) }));
    const { app, tv } = await rig.launch({
      settings: { catalogue: `/${rowCount}.json` },
      size: SMALL,
    });
    // To the last row but one, so that the larger catalogue is browsed much further.
    const walk = Array(rowCount - 2)
      .fill([...Array(9).fill(RIGHT), DOWN])
      .flat();
    await tv.run(pressInBursts, walk, 10);
    await app.waitForText(`About ${rowCount - 2}.0`);
    await app.waitUntilStill();
    const skyOnRecycledTile = rgbAt(await tv.screenshot(), { x: 0.3, y: 0.62 });
    assert.ok(skyOnRecycledTile[2] > 150, `a tile shows ${skyOnRecycledTile}, not its artwork`);
    return tv.run(() => smpTestHooks.textures());
  }

  it('are no more for 5,000 items than for 500', async () => {
    const [small, large] = [await afterBrowsing(5), await afterBrowsing(50)];
    assert.ok(large.inUse > 10 && large.inUse <= small.inUse, JSON.stringify({ small, large }));
    assert.ok(large.pixels <= 10e6, `${large.pixels} pixels are kept`);
  });

  it('do not pile up as subtitles come and go', async () => {
    const { app, remote, tv } = await rig.launch({ size: SMALL });
    await remote.press('ok');
    await app.player.waitForPlayback();
    await tv.run(() => smpTestHooks.player()!.setPreferences({ subtitles: true }));
    await app.waitForText(/^en [4-9]/);
    const held = await tv.run(() => document.querySelectorAll('p').length);
    assert.ok(held <= 1, `it still holds ${held}`);
  });
});

describe('the app on WebGL', () => {
  const rig = useApp(() => sharedTv());

  it('redraws after a lost context, and turns to canvas 2D after another', async () => {
    const { app, tv, remote } = await rig.launch({ settings: { renderer: 'webgl' }, size: SMALL });
    async function loseContext(next: string) {
      await tv.run(() => {
        const context = document.querySelector('canvas')!.getContext('webgl')!;
        context.getExtension('WEBGL_lose_context')!.loseContext();
        context.canvas['lost'] = true;
      });
      await tv.waitFor(() => !document.querySelector('canvas')!['lost'] && smpTestHooks.renderer());
      assert.equal(await tv.run(() => smpTestHooks.renderer()), next);
      await app.waitForOneFocus();
    }

    await remote.press('right', 'right', 'right');
    await loseContext('webgl');
    await app.waitUntilStill();
    const sandDunes = { x: 0.8, y: 0.76 };
    assert.match(colourName(rgbAt(await tv.screenshot(), sandDunes)), /amber|red/);

    await remote.press('ok', 'ok');
    await app.player.waitForPlayback('sea-of-sand');
    await remote.press('playPause');
    await rig.waitForPicture();
    await loseContext('canvas2d');
    await app.waitForText('Play');
  });

  it('falls back to canvas 2D where there is none', async () => {
    const withoutWebGl = () => {
      const { getContext } = HTMLCanvasElement.prototype;
      HTMLCanvasElement.prototype.getContext = function (this: HTMLCanvasElement, type: string) {
        return type === '2d' ? getContext.call(this, type) : null;
      } as never;
    };
    const { app, tv } = await rig.launch({
      settings: { renderer: 'webgl' },
      before: [withoutWebGl],
    });
    await app.waitForText('Featured');
    assert.equal(await tv.run(() => smpTestHooks.renderer()), 'canvas2d');
  });
});

describe('the app with LG’s pointer', () => {
  const rig = useApp(() => sharedTv({ profile: webos() }));

  it('browses, plays, seeks and sets subtitles without a key', async () => {
    const { app, tv } = await rig.launch();
    const { pointer, player } = app;
    await pointer.moveTo('Sea of Sand');
    assert.equal((await app.home.focus()).title, 'Sea of Sand');
    await pointer.wheel('down');
    await app.waitForText('Drama, film and documentary');
    await pointer.click('Lantern News');
    await player.waitForPlayback('lantern-news');

    await pointer.shake();
    await pointer.click({ kind: 'timeline', at: 0.5 });
    await player.waitFor('the middle of the window', ({ behindLive }) => behindLive! > 50);
    await app.waitForText('Go live');
    await pointer.click({ kind: 'control', index: 6 });
    await pointer.click({ kind: 'option', column: 1, index: 1 });
    const isAboveMenu = () => {
      const cue = smpTestHooks.texts().find(({ text }) => /^en \d+/.test(text));
      const options = smpTestHooks.targets().filter(({ target }) => target.kind === 'option');
      return cue && options.length > 0 && options.every(({ y }) => cue.y + cue.h < y);
    };
    await tv.waitFor(isAboveMenu);
  });
});
