import assert from 'node:assert/strict';
import { transformSync } from 'esbuild';
import * as screens from '../../../src/screens';
import { aPlayer, FakePlatform, openApp } from '../../../src/test-kit';
import { modelOf } from '../../../src/ui/drawing/model-of';
import type { Shell } from '../../../src/ui/shell/shell';
import { mockApi } from '../../support/recipe-api';
import { recipe } from '../../support/recipes';
import { times } from './app-rig';

const streamOf = (id: string) => `https://cdn.test/${id}.mpd`;

/** Runs the manual's own text, with `createApp` handing its hooks to the test kit. */
async function openRecipe(heading: string, changes = {}, player = aPlayer(), window = 120) {
  const { code, settings } = recipe(heading);
  const api = Object.assign(mockApi(streamOf), changes);
  const modules = {
    'smp-tv/app': { createApp: (hooks: object) => hooks },
    'smp-tv/screens': screens,
    './api': { api },
  };
  const module = { exports: { default: {} } };
  const script = transformSync(code, { loader: 'ts', format: 'cjs' }).code;
  new Function('require', 'module', script)((name: string) => modules[name], module);
  for (const id of ['news', 'late']) player.withStream({ window }, streamOf(id));
  const app = await openApp(
    { catalogue: () => api.home(), ...module.exports.default },
    { settings, player },
  );
  return { ...app, api, calls: api.state.calls };
}

describe('the recipe for paged rows and a series', () => {
  const HEADING = 'Page rows, and open a series';

  it('asks for a page only as the viewer nears the end of the last', async () => {
    const { press, calls, focus } = await openRecipe(HEADING);
    await press('down', ...times(20, 'right'));
    assert.deepEqual(calls, ['series from 0', 'films from 0']);
    await press(...times(40, 'right'));
    assert.deepEqual([focus(), calls.slice(2)], ['Film 61', ['films from 50']]);
  });

  it('plays an episode, and gives each screen back as it was left', async () => {
    const { press, choose, focus, player, calls } = await openRecipe(HEADING);
    await choose('Series 2');
    await press('down', 'right', 'down', 'right', 'ok');
    assert.deepEqual(
      [player.item?.id, player.playlist.upNext?.id],
      ['s2-episode-2', 's2-episode-3'],
    );
    await press('back');
    assert.equal(focus(), 'S2 Episode 2');
    await press('up', 'left', 'right', 'down');
    assert.equal(focus(), 'S2 Episode 2');
    await press('back');
    assert.equal(focus(), 'Series 2');
    assert.deepEqual(calls.slice(2), ['series-2 seasons']);
  });
});

describe('the recipe for play-time URLs', () => {
  const HEADING = 'Fetch the URL and the token at play time';

  it('asks at play, not on resting, and again when the token expires', async () => {
    const app = await openRecipe(
      HEADING,
      {},
      aPlayer().withStream({ duration: 600 }).overNetwork(),
    );
    await app.wait(2);
    assert.deepEqual(app.calls, ['home']);
    await app.press('ok');
    await app.wait(5);
    const { url, drm } = app.decoder.source!.item;
    assert.deepEqual(
      [url, drm?.playready?.headers],
      [streamOf('free'), { Authorization: 'Bearer t1' }],
    );
    app.loader.script({ kind: 'fragment' }, { status: 403 }, 1);
    await app.wait(20);
    assert.deepEqual(
      [app.calls.slice(1), app.player.state],
      [['play free', 'play free'], 'playing'],
    );
    assert.ok(app.player.progress.position > 23);
  });

  it('words a geo-block, and offers only Back', async () => {
    const app = await openRecipe(HEADING, { play: () => Promise.reject({ status: 451 }) });
    await app.press('ok', 'right');
    assert.ok(app.texts().includes('Not in this country'));
    assert.ok(!app.texts().includes('Try again'));
    await app.choose('Back');
    assert.equal(app.focus(), 'Free');
  });
});

describe('the recipe for signing in', () => {
  const HEADING = 'Sign in by a code';

  it('waits as long as the viewer needs, and then plays the paid title', async () => {
    const { choose, texts, wait, api, player } = await openRecipe(HEADING);
    await choose('Paid');
    await wait(300);
    assert.ok(texts().includes('WDJB-MJHT'));
    api.state.paired = true;
    await wait(4);
    assert.deepEqual([player.item?.id, player.state], ['paid', 'playing']);
  });

  it('stops polling on Back, and leaves the player without an error', async () => {
    const { choose, press, wait, calls, focus, warnings } = await openRecipe(HEADING);
    await choose('Paid');
    await press('back');
    await wait(60);
    assert.deepEqual([focus(), calls, warnings], ['Paid', ['home', 'pair'], []]);
  });
});

describe('the recipe for a menu and search', () => {
  const HEADING = 'A side menu, search, and a screen of your own';

  it('goes back to the top, then to the menu, and only then asks to exit', async () => {
    const platform = new FakePlatform({ confirmsExit: true });
    const { press, focus } = await openRecipe(HEADING, {}, aPlayer().withOptions({ platform }));
    await press('down');
    const stops = [];
    for (let i = 0; i < 3; i++) stops.push(await press('back').then(focus));
    assert.deepEqual(stops, ['Free', 'Home', 'Exit']);
  });

  it('searches by the remote, its digits and a keyboard, and plays a result', async () => {
    const { choose, press, type, wait, calls, player } = await openRecipe(HEADING);
    await choose('Search');
    await choose('r');
    await type('é');
    await press('7');
    await wait(1);
    await choose('Delete');
    await wait(1);
    assert.deepEqual(calls.slice(1), ['search ré7', 'search ré']);
    await choose('ré 4');
    assert.equal(player.item?.id, 'ré-4');
  });

  it('never lets a late answer replace a newer one', async () => {
    const answers = new Map();
    const search = (query: string) => new Promise((resolve) => answers.set(query, resolve));
    const { platform, type, wait, texts } = await openRecipe(HEADING, { search });
    platform.deepLink('search');
    await wait(0);
    for (const letter of 'ab') await type(letter).then(() => wait(1));
    answers.get('ab')({ items: [] });
    answers.get('a')({ items: [{ id: 'a', title: 'Late', url: 'a' }] });
    await wait(0);
    assert.ok(texts().includes('Nothing matches “ab”') && !texts().includes('Late'));
  });

  it('follows the pointer into the menu and onto a tile', async () => {
    const { click, player } = await openRecipe(HEADING);
    await click('My list');
    await click('Saved 8');
    assert.equal(player.item?.id, 'saved-8');
  });
});

describe('the recipe for a PIN', () => {
  const HEADING = 'Ask for a PIN';

  it('plays after the right one only, and fetches nothing before it', async () => {
    const { press, wait, texts, calls, player, platform } = await openRecipe(HEADING);
    await press('right');
    await wait(2);
    assert.ok(!texts().includes('Enter your PIN'));
    await press('ok', '1', '1', '1', '1');
    await wait(1);
    assert.match(platform.announced.join(), /That PIN is not right/);
    assert.ok(!calls.includes('play rated'));
    await press('2', '4', '6', '8');
    assert.deepEqual([player.item?.id, player.state], ['rated', 'playing']);
  });

  it('does not let the PIN of one title open another', async () => {
    const { choose, press, platform, wait, calls, player } = await openRecipe(HEADING);
    await choose('Rated');
    await press('2', '4', '6');
    platform.deepLink('late');
    await wait(0);
    await press('8');
    assert.deepEqual([player.state, calls.includes('checkPin')], ['loading', false]);
    await press('back');
    assert.equal(player.state, 'idle');
  });

  it('takes nothing but true for a yes', async () => {
    const app = await openRecipe(HEADING, { checkPin: async () => ({ ok: false }) });
    await app.choose('Rated');
    await app.press('1', '1', '1', '1');
    assert.equal(app.player.state, 'loading');
  });
});

describe('the recipe for thumbnails', () => {
  const HEADING = 'Show thumbnails while scrubbing';

  it('shows the tile for where the scrub would land, from the file beside the stream', async () => {
    const app = await openRecipe(
      HEADING,
      {},
      aPlayer().withStream({ duration: 600 }).overNetwork(),
    );
    app.loader.script(/\.vtt/, { body: recipe(HEADING).file });
    await app.press('ok');
    await app.wait(2);
    assert.deepEqual(app.loader.sent({ kind: 'other' }), []);
    await app.press('right');
    const { url, region } = modelOf((app['shell'] as Shell).drawing()).playback!.controls!
      .thumbnail!;
    assert.deepEqual([url, region!.x], ['https://cdn.test/sprite-1.jpg', 320]);
  });
});

describe('the recipe for right to left', () => {
  it('mirrors the arrows but not the timeline, until the language changes', async () => {
    const { press, choose, focus, wait, player } = await openRecipe(
      'Your own font, and right to left',
    );
    await press('left');
    assert.equal(focus(), 'الكوكب الأحمر 2');
    await press('ok', 'right');
    await wait(1);
    assert.ok(player.progress.position >= 10);
    await press('stop');
    await choose('الإعدادات');
    await choose('English');
    await choose('Home');
    await press('down', 'right');
    assert.equal(focus(), 'Rated');
  });
});

describe('the examples of the page on screens', () => {
  it('reach the guide and the settings from the menu', async () => {
    const { click, focus, texts } = await openRecipe('Stock screens');
    await click('Guide');
    assert.equal(focus(), 'All of news');
    for (const label of ['Settings', 'Account', 'Sign in']) await click(label);
    assert.ok(texts().includes('WDJB-MJHT'));
  });

  it('swap Diagnostics for a button that opens a screen over the playing programme', async () => {
    const app = await openRecipe("Change the player's buttons");
    await app.press('ok', 'ok');
    await assert.rejects(app.choose('Diagnostics'), /cannot reach "Diagnostics"/);
    await app.choose('About');
    assert.deepEqual([app.texts()[0], app.player.state], ['Free', 'playing']);
    await app.press('pause');
    assert.equal(app.player.state, 'paused');
  });

  it('give a widget of the app’s own the arrows, the pointer and a voice', async () => {
    const { choose, click, wait, platform } = await openRecipe('Draw a widget of your own');
    await choose('Audio description');
    await wait(1);
    await click('Autoplay');
    await wait(1);
    assert.deepEqual(platform.announced, ['Settings. Audio description, on', 'Autoplay, on']);
  });
});

describe('the recipe for resume points on a server', () => {
  const HEADING = 'Keep resume points on your server';

  it('offers the server’s, and sends it new ones', async () => {
    const { press, choose, wait, api, texts } = await openRecipe(HEADING);
    assert.ok(texts().includes('Continue watching'));
    await press('ok');
    await choose('Resume from 0:20');
    await wait(5);
    await press('stop');
    assert.deepEqual(
      api.state.saved.map((point) => Math.round(point!['position'])),
      [25],
    );
  });

  it('plays at once while the server hangs', async () => {
    const never = () => new Promise(() => {});
    const { press, player } = await openRecipe(HEADING, { positions: never, savePosition: never });
    await press('ok');
    assert.equal(player.state, 'playing');
  });
});

describe('the recipe for a guide', () => {
  it('plays a programme that is over from its start, and restarts the one that is on', async () => {
    const app = await openRecipe('Now and next, a guide, and restart', {}, aPlayer(), 7200);
    const { press, choose, wait, focus, player, texts } = app;
    const timeOfDay = () => new Date(player.progress.wallClock!).toISOString().slice(11, 16);
    await press('back');
    await choose('Guide');
    await wait(1);
    await press('left');
    const chosen = focus()!;
    await press('ok');
    await wait(600);
    await press('ok');
    assert.ok(texts().includes(chosen) && chosen !== `news at ${timeOfDay()}`, chosen);
    await choose('Restart');
    assert.equal(`news at ${timeOfDay()}`, chosen);
  });
});

describe('the recipe for markers', () => {
  it('skips the intro, and offers the next programme from the credits', async () => {
    const { press, wait, focus, player } = await openRecipe(
      'Skip the intro, and move on from the credits',
    );
    await press('ok');
    await wait(3);
    await press('ok');
    assert.equal(player.progress.position, 30);
    player.seekTo(559);
    await wait(2);
    assert.equal(focus(), 'Play now');
    await wait(10);
    assert.equal(player.item?.id, 'rated');
  });
});

describe('the recipe for a pre-roll', () => {
  const HEADING = 'Play a pre-roll';

  it('plays it to its end, and then the programme', async () => {
    const player = aPlayer().withStream({ duration: 10 }, streamOf('advert'));
    const { press, wait, decoder } = await openRecipe(HEADING, {}, player);
    await press('ok', 'fastForward', 'next');
    await wait(9);
    assert.equal(decoder.source?.item.id, 'advert');
    await wait(2);
    assert.equal(decoder.source?.item.id, 'free');
  });

  for (const [fault, adverts] of [
    ['is down', () => Promise.reject(new Error('Down'))],
    ['never answers', () => new Promise<never>(() => {})],
  ] as const) {
    it(`plays the programme when the advert server ${fault}`, async () => {
      const { press, wait, decoder } = await openRecipe(HEADING, { adverts });
      await press('ok');
      await wait(3);
      assert.deepEqual([decoder.source?.item.id, decoder.playing], ['free', true]);
    });
  }
});
