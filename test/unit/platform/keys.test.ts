import assert from 'node:assert/strict';
import { tizen } from '../../../src/lab/profiles/tizen';
import { webos } from '../../../src/lab/profiles/webos';
import { aPage } from './simulated-page';

const ARROWS = { left: 37, up: 38, right: 39, down: 40, ok: 13, 0: 48, 9: 57 };
const MEDIA = { play: 415, pause: 19, stop: 413, rewind: 412, fastForward: 417 };
const COLOURS = { red: 403, green: 404, yellow: 405, blue: 406 };

describe('the buttons of each remote', () => {
  const remotes = {
    Tizen: [
      { profile: tizen() },
      {
        ...MEDIA,
        ...COLOURS,
        ...{ back: 10009, playPause: 10252, previous: 10232, next: 10233 },
        ...{ channelUp: 427, channelDown: 428, info: 457, captions: 10221 },
      },
    ],
    webOS: [{ profile: webos() }, { ...MEDIA, ...COLOURS, back: 461 }],
    HbbTV: [
      { userAgent: 'HbbTV/1.4.1 (+DRM; Humax; FVP-5000T; 1.0; 1.0;)' },
      { ...MEDIA, ...COLOURS, back: 461, playPause: 402, previous: 424, next: 425, captions: 460 },
    ],
    'Fire TV': [
      { userAgent: 'Mozilla/5.0 (Linux; Android 9; AFTMM Build/PS7233; wv) Chrome/88.0' },
      { back: 4, playPause: 179, rewind: 227, fastForward: 228 },
    ],
    RDK: [
      { userAgent: 'AppleWebKit/601.1 (KHTML, like Gecko) Version/8.0 Safari/601.1 WPE' },
      {
        ...COLOURS,
        back: 8,
        stop: 178,
        playPause: 179,
        rewind: 227,
        fastForward: 228,
        channelUp: 33,
      },
    ],
    'a keyboard': [{}, { back: 8, playPause: 32, info: 73, fastForward: 190, channelUp: 33 }],
  };
  for (const [name, [options, buttons]] of Object.entries(remotes)) {
    it(`have one set of names on ${name}`, () => {
      const page = aPage(options);
      const heard = page.hear('key');
      const all = { ...ARROWS, ...buttons };
      for (const code of Object.values(all)) assert.equal(page.press(code as number), true);
      assert.deepEqual(
        heard,
        Object.keys(all).map((key) => ({ key, repeat: false })),
      );
    });
  }
});

describe('keys', () => {
  it('can be remapped and unmapped, and Tizen is asked for just those that are mapped', () => {
    const page = aPage({
      profile: tizen(),
      keys: { 403: 'captions', 457: undefined, 449: 'info' },
    });
    const heard = page.hear('key');
    for (const code of [403, 457, 449]) page.press(code);
    assert.deepEqual(
      heard.map(({ key }) => key),
      ['captions', 'info'],
    );
    assert.equal(page.record().registeredKeys.includes('Info'), false);
  });

  it("are read from `code` when Appium's script mode leaves keyCode at 0", () => {
    const page = aPage({ profile: webos() });
    const heard = page.hear('key');
    page.press(0, { code: '461' });
    page.press(0, { code: 'KeyA' });
    page.press(0);
    assert.deepEqual(heard, [{ key: 'back', repeat: false }]);
  });

  it('stay with the browser when they are unmapped or part of a shortcut', () => {
    const page = aPage();
    const heard = page.hear('key');
    assert.deepEqual([page.press(116), page.press(82, { ctrlKey: true })], [false, false]);
    assert.deepEqual(heard, []);
  });

  it('stay with the page until someone listens for them, and again afterwards', () => {
    const page = aPage();
    page.hear('suspend');
    assert.equal(page.press(32), false);
    page.platform.on('key', () => undefined)();
    assert.equal(page.press(32), false);
  });
});

describe('when a button is held', () => {
  it('drops the repeats that piled up behind a slow frame', () => {
    const page = aPage();
    const heard = page.hear('key');
    page.send('keydown', 39);
    for (let frame = 0; frame < 2; frame++) {
      page.drawFrame();
      for (let piled = 0; piled < 10; piled++) page.send('keydown', 39, { repeat: true });
    }
    assert.deepEqual(
      heard.map(({ repeat }) => repeat),
      [false, true, true],
    );
  });

  it('knows a repeat that the set has not marked, by the missing release', () => {
    const page = aPage();
    const heard = page.hear('key');
    page.press(40);
    page.send('keydown', 39);
    page.drawFrame();
    page.send('keydown', 39);
    assert.deepEqual(
      heard.map(({ repeat }) => repeat),
      [false, false, true],
    );
  });

  it('forgets it when the app is hidden, since the release goes elsewhere', () => {
    const page = aPage({ profile: webos() });
    const heard = page.hear('key');
    page.press(40);
    page.send('keydown', 461);
    page.system.suspend();
    page.system.resume();
    page.send('keydown', 461);
    assert.deepEqual(heard[2], { key: 'back', repeat: false });
  });
});

describe('when a button is pressed several times within one frame', () => {
  it('counts every press', () => {
    const page = aPage();
    const heard = page.hear('key');
    for (let press = 0; press < 3; press++) page.press(39);
    assert.deepEqual(heard, Array(3).fill({ key: 'right', repeat: false }));
  });

  it('counts them also on a remote that never reports a release', () => {
    const page = aPage();
    const heard = page.hear('key');
    for (let press = 0; press < 3; press++) page.send('keydown', 13);
    assert.deepEqual(heard, Array(3).fill({ key: 'ok', repeat: false }));
  });
});
