import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { RemoteKey } from '../../../src/core/ports/keys';
import * as ui from '../../../src/screens';
import { aPlayer, FakePlatform, openApp } from '../../../src/test-kit';
import { placeAll } from '../../../src/ui/drawing/walk';
import { anApp, anItem, focusesIn, numbered, times } from './app-rig';

const never = () => new Promise<never>(() => {});
const opener = (screen: ui.Screen) => ui.button('Open', (app) => app.open(screen));

describe('the stack of screens', () => {
  it('hands the opener what the screen, or its replacement, closed with', async () => {
    const second = ui.button('Done', (app) => app.back(42));
    const first = ui.button('Swap', (app) => app.replace(second));
    const firstScreen = ui.button('Open', async (app) => app.toast(`Got ${await app.open(first)}`));
    const { press, texts, focus } = await openApp({ firstScreen });
    await press('ok', 'ok', 'ok');
    assert.deepEqual([focus(), texts()], ['Open', ['Open', 'Got 42']]);
  });

  it('gives a dialog’s button, or nothing after Back', async () => {
    const answers: unknown[] = [];
    const ask = async (app: ui.App) =>
      answers.push(await app.ask({ title: 'Sure?', buttons: ['Yes', 'No'] }));
    const { press } = await openApp({ firstScreen: ui.button('Ask', ask) });
    await press('ok', 'right', 'ok', 'ok', 'back');
    assert.deepEqual(answers, ['No', undefined]);
  });

  it('lets a screen that has closed do nothing to the others', async () => {
    let late!: ui.App;
    const { press, wait, focus, player, platform } = await openApp({
      firstScreen: opener((app) => ((late = app), ui.heading('Gone'))),
    });
    await press('ok', 'back');
    late.back();
    late.play(anItem('Film'));
    void late.open(ui.heading('Late'));
    await wait(0);
    assert.deepEqual([focus(), player.state, platform.exited], ['Open', 'idle', false]);
  });

  it('scrolls a long screen to the focus, and keeps its place under another', async () => {
    const buttons = numbered('Button', 40).map(({ title }) =>
      ui.button(title, (app) => app.open(ui.heading('Over'))),
    );
    const { press, shell } = await anApp({ hooks: { firstScreen: ui.vertical(buttons) } });
    const place = () => shell.onTop().find(({ part }) => part.focused)!;
    press(...times(30, 'down'), 'up');
    const { y, part } = place();
    press('ok', 'back');
    assert.deepEqual([part.label, place().y], ['Button 30', y]);
    assert.ok(y > 54 && y < 950);
  });

  it('pages the catalogue’s rows, and finds a link in a later page', async () => {
    const rows = (from: number) => async () => ({
      rows: [0, 1, 2, 3, 4, 5].map((n) => ({
        title: `Row ${from + n}`,
        items: [anItem(`Item ${from + n}`)],
      })),
      more: rows(from + 6),
    });
    const { press, focus, platform, player } = await openApp({ catalogue: rows(0) });
    await press(...times(13, 'down'));
    assert.equal(focus(), 'Item 13');
    platform.deepLink('Item 8');
    assert.equal(player.item?.id, 'Item 8');
  });

  it('asks for the first page of a row only as the viewer nears it', async () => {
    const asked: number[] = [];
    const rows = Array.from({ length: 50 }, (_, index) => ({
      title: `Row ${index}`,
      items: [],
      more: () => (asked.push(index), never()),
    }));
    const { press, focus } = await openApp({ catalogue: async () => ({ rows }) });
    await press('down', 'ok');
    assert.deepEqual([focus(), asked], ['Loading', [0, 1, 2, 3]]);
  });

  it('starts over from the start, whatever the item’s startPosition', async () => {
    const items = [anItem('Film', { startPosition: 30 })];
    const { press, wait, choose, player } = await openApp({
      catalogue: async () => ({ rows: [{ title: 'Row', items }] }),
    });
    await press('ok');
    await wait(15);
    await press('stop', 'ok');
    await choose('Start over');
    assert.equal(player.progress.position, 0);
  });

  it('does not blame the connection for an empty catalogue', async () => {
    const { texts } = await openApp({ catalogue: async () => ({ rows: [] }) });
    assert.deepEqual(texts(), ['There is nothing to watch yet', 'Try again']);
  });

  it('does not call a geo-block a fault of the broadcaster’s', async () => {
    const { press, loader, clock, view } = await anApp({ overNetwork: true });
    loader.script({ kind: 'manifest' }, { status: 451 });
    press('ok');
    await clock.elapse(10);
    assert.match(view().dialog!.message!, /where you are/);
  });
});

describe('an answer that comes late', () => {
  const items = [anItem('Slow'), anItem('Film')];
  const catalogue = async () => ({ rows: [{ title: 'Row', items }] });
  const after = (app: ui.App, seconds: number) =>
    new Promise((done) => app.after(seconds, () => done(0)));

  it('is tried again by the button that failed, wherever the focus has gone', async () => {
    const pressed: string[] = [];
    const save = (app: ui.App) => (
      pressed.push('Save'),
      after(app, 1).then(() => assert.fail('no'))
    );
    const firstScreen = ui.vertical([
      ui.button('Save', save),
      ui.button('Delete', () => pressed.push('Delete')),
    ]);
    const { press, wait, choose } = await openApp({ firstScreen });
    await press('ok', 'down');
    await wait(2);
    await choose('Try again');
    assert.deepEqual(pressed, ['Save', 'Save']);
  });

  it('does not replace what the viewer has chosen since', async () => {
    const late: (() => void)[] = [];
    const slowly = () => new Promise<void>((done) => late.push(done));
    const { press, wait, platform, player } = await openApp({
      catalogue,
      link: () => slowly().then(() => items[0]),
      select: (item, app) =>
        item.id === 'Slow' ? slowly().then(() => app.play(item)) : app.play(item),
    });
    platform.deepLink('Slow');
    await press('ok', 'right', 'ok');
    for (const done of late) done();
    await wait(1);
    assert.deepEqual([late.length, player.item?.id], [2, 'Film']);
  });

  it('is blamed on select, if it never comes', async () => {
    const { press, wait, texts } = await openApp({ catalogue, select: never });
    await press('ok');
    await wait(31);
    assert.ok(texts().includes('select gave no answer in 30 s.'));
  });

  it('opens no PIN pad over the error of its time-out', async () => {
    const { press, wait, focus } = await openApp({
      catalogue,
      resolve: (item, { app }) =>
        after(app, 25)
          .then(() => app.open(ui.pinPad({ check: () => true })))
          .then(() => item),
    });
    await press('ok');
    await wait(30);
    assert.equal(focus(), 'Try again');
  });

  it('does not close the player on a link that wakes the TV from a PIN pad', async () => {
    const pad = ui.pinPad({ check: () => true });
    const { press, wait, platform, player, focus } = await openApp({
      catalogue,
      resolve: async (item, { app }) =>
        item.id === 'Film' || (await app.open(pad)) ? item : undefined,
    });
    await press('ok', '1', '2', '3');
    platform.suspend();
    platform.deepLink('Film');
    await wait(0);
    platform.resume();
    await wait(1);
    assert.deepEqual([player.item?.id, player.state], ['Film', 'playing']);
    await press('previous', '4');
    assert.deepEqual([player.state, focus()], ['loading', '1']);
  });
});

describe('a link at launch', () => {
  const player = () => aPlayer().withOptions({ platform: new FakePlatform({ launchId: 'Film' }) });
  const catalogue = async () => ({ rows: [{ title: 'Row', items: [anItem('Film')] }] });

  it('waits for a first screen that is asking for a PIN', async () => {
    const pad = ui.pinPad({ length: 1, check: () => true });
    const firstScreen = (app: ui.App) => app.open(pad).then(() => ui.homeScreen());
    const app = await openApp({ catalogue, firstScreen }, { player: player() });
    await app.wait(60);
    assert.equal(app.player.state, 'idle');
    await app.press('1');
    assert.equal(app.player.state, 'playing');
  });

  it('finds an item of the catalogue that a menu’s home screen loads', async () => {
    const firstScreen = ui.sideMenu([{ title: 'Home', screen: ui.homeScreen(catalogue) }]);
    const app = await openApp({ firstScreen }, { player: player() });
    assert.equal(app.player.item?.id, 'Film');
  });

  it('says so if the catalogue that it needs fails', async () => {
    const hooks = { firstScreen: ui.heading('Mine'), catalogue: () => Promise.reject('down') };
    const { texts } = await openApp(hooks, { player: player() });
    assert.ok(texts().includes('catalogue: down'));
  });
});

describe('more than fits', () => {
  it('can be read to its end and back, with or without a button after it', async () => {
    const text = numbered('Clause', 40).map(({ title }) => ui.paragraph(title));
    for (const widgets of [text, [...text, ui.button('Accept', () => {})]]) {
      const { press, shell } = await anApp({ hooks: { firstScreen: ui.vertical(widgets) } });
      const isShown = (words: string) =>
        shell.onTop().some(({ part, y }) => part.reads === words && y < 1026);
      press(...times(40, 'up'));
      assert.ok(isShown('Clause 1'));
      press(...times(40, 'down'));
      assert.ok(isShown('Clause 40'));
    }
  });

  it('scrolls sideways, with its labels whole', async () => {
    const buttons = numbered('Zur Merkliste hinzufügen', 6).map(({ title }) =>
      ui.button(title, () => {}),
    );
    const { press, shell, texts } = await anApp({ hooks: { firstScreen: ui.horizontal(buttons) } });
    press(...times(5, 'right'));
    const { x, w } = shell.onTop().find(({ part }) => part.focused)!;
    assert.deepEqual([x + w, texts().pop()], [1824, 'Zur Merkliste hinzufügen 6']);
  });
});

describe('bad data from a hook', () => {
  const good = { rows: [{ title: 'Row', items: [anItem('Film')] }] };
  const boom = () => Promise.reject(new Error('https://api.test/x?token=secret said no'));
  const catalogues = {
    'catalogue: its answer is missing.': async () => undefined,
    'catalogue: rows must be a list.': async () => ({ rows: 3 }),
    'catalogue: rows[0]: items[0].title is missing.': async () => ({
      rows: [{ items: [{ id: 'a' }] }],
    }),
    'catalogue gave no answer in 30 s.': never,
  };

  for (const [message, bad] of Object.entries(catalogues)) {
    it(`says "${message}", and recovers on Try again`, async () => {
      let catalogue: () => unknown = bad;
      const { wait, texts, choose, focus } = await openApp({
        catalogue: () => catalogue() as never,
      });
      await wait(31);
      assert.ok(texts().includes(message), texts().join('|'));
      catalogue = async () => good;
      await choose('Try again');
      assert.equal(focus(), 'Film');
    });
  }

  for (const [hook, hooks] of Object.entries({
    select: { select: boom },
    resolve: { resolve: boom },
    screen: { select: (_: unknown, app: ui.App) => app.open(boom) },
  })) {
    it(`names ${hook} when it rejects, with no token, and goes back to the tile`, async () => {
      const { press, warnings, focus, choose } = await openApp({
        catalogue: async () => good,
        ...hooks,
      });
      await press('ok');
      assert.match(warnings.join(), new RegExp(`${hook}.*said no`));
      assert.doesNotMatch(warnings.join(), /secret/);
      await choose('Back');
      assert.equal(focus(), 'Film');
    });
  }

  it('survives a screen that gives nothing, and a widget that throws', async () => {
    const broken = { draw: () => assert.fail('no size') };
    for (const screen of [
      () => undefined as never,
      broken,
      { draw: () => ({ children: {} as never }) },
    ]) {
      const { press, texts, focus } = await openApp({ firstScreen: opener(screen) });
      await press('ok');
      assert.match(
        texts().join(),
        /screen: (it must give a widget|no size|children must be a list)/,
      );
      await press('back');
      assert.equal(focus(), 'Open');
    }
  });

  it('skips a bad item, draws anything else as text, and takes 100,000 with a warning', async () => {
    const odd = { ...anItem('x'), id: 7, title: 1984, description: { html: '<b>' }, image: 5 };
    const items = [null, odd, ...numbered('Film', 100_000)] as never;
    const { press, focus, warnings } = await openApp({
      catalogue: async () => ({ rows: [{ title: 'Row', items }] }),
    });
    assert.equal(focus(), '1984');
    await press('right');
    assert.equal(focus(), 'Film 1');
    assert.deepEqual(warnings, [
      'catalogue: rows[0]: items lists 100002 at once: page them with more().',
      'catalogue: rows[0]: items[0] is missing. Skipped: 1 of 100002.',
    ]);
  });

  it('shows an item with no url, and says which hook gave it', async () => {
    const items = [{ id: 'x', title: 'Lost' } as never];
    const { focus, warnings } = await openApp({
      catalogue: async () => ({ rows: [{ title: 'Films', items }] }),
    });
    assert.equal(focus(), 'Lost');
    assert.deepEqual(warnings, [
      'catalogue: rows[0]: the item "x" has no url, so it cannot be played.',
    ]);
  });

  it('asks less and less often for a page that fails, and takes it when it comes', async () => {
    let asked = 0;
    const more = async () =>
      ++asked < 5 ? ({ films: [] } as never) : { items: [anItem('Later')] };
    const { wait, press, focus, warnings } = await openApp({
      firstScreen: ui.row({ items: [anItem('First')], more }),
    });
    await wait(20);
    assert.deepEqual([asked, warnings[0]], [4, 'more: items is missing.']);
    await wait(20);
    await press('right');
    assert.equal(focus(), 'Later');
  });

  it('goes on past a page of nothing but bad items', async () => {
    const more = async () => ({
      items: [{ id: 'x' } as never],
      more: async () => ({ items: [anItem('Next')] }),
    });
    const { wait, press, focus } = await openApp({
      firstScreen: ui.row({ items: [anItem('First')], more }),
    });
    await wait(3);
    await press('right');
    assert.equal(focus(), 'Next');
  });

  it('keeps its own words and buttons when describeError or playerButtons throws', async () => {
    const fails = () => assert.fail('oops');
    const { pressAndSettle, view, warnings } = await anApp({
      hooks: {
        describeError: fails,
        playerButtons: () => ['rewind' as never],
        resolve: (item) => (item.id === 'Film 1' ? item : fails()),
      },
    });
    await pressAndSettle('ok', 'ok');
    assert.equal(view().playback!.controls!.buttons.length, 6);
    await pressAndSettle('next');
    assert.equal(view().dialog!.title, 'We can’t play this right now');
    assert.deepEqual(
      warnings
        .map((warning) => warning.split(/[: ]/)[0])
        .filter((hook) => /[A-Z]./.test(hook.slice(1))),
      ['playerButtons', 'describeError'],
    );
  });
});

describe('an app’s own buttons', () => {
  it('replace, reorder and join the player’s, and keep the focus when their label changes', async () => {
    let liked = false;
    const like = () => ({ label: liked ? 'Liked' : 'Like', select: () => (liked = !liked) });
    const { press, view, focus } = await anApp({
      hooks: { playerButtons: () => ['options', 'playPause', 'gap', like()] },
    });
    press('ok', 'ok', 'right', 'ok');
    const { buttons, leading } = view().playback!.controls!;
    assert.deepEqual(
      [buttons.map(({ label }) => label), leading],
      [['Audio and subtitles', 'Pause', 'Liked'], 2],
    );
    assert.equal(focus(), 'Liked');
  });

  it('can mend an error, after which the item is tried again', async () => {
    let subscribed = false;
    const subscribe = {
      label: 'Subscribe',
      select: (app: ui.App) =>
        app.open(ui.button('Pay', (inner) => inner.back((subscribed = true)))),
    };
    const { press, choose, player } = await openApp({
      firstScreen: ui.row({ items: [anItem('Film')] }),
      resolve: (item) => (subscribed ? item : Promise.reject('unpaid')),
      describeError: ({ cause }) =>
        cause === 'unpaid' ? { buttons: [subscribe, 'back'] } : undefined,
    });
    await press('ok');
    await choose('Subscribe');
    await choose('Pay');
    assert.equal(player.state, 'playing');
  });
});

describe('an app of every widget', function () {
  this.timeout(30_000);
  const LONG = 'Donaudampfschifffahrtsgesellschaftskapitänsmütze für Fortgeschrittene';
  const items = numbered(LONG, 30);
  const hooks = (): ui.AppHooks => ({
    resolve: async (item, { app }) =>
      (await app.open(ui.pinPad({ length: 1, check: () => true }))) ? item : undefined,
    firstScreen: ui.sideMenu([
      { title: LONG, screen: ui.homeScreen() },
      {
        title: 'Search',
        screen: ui.horizontal([ui.keyboard({ onChange() {} }), ui.grid({ items })]),
      },
      {
        title: 'Series',
        screen: ui.vertical([
          ui.details(items[0]),
          ui.button(LONG, (app) => app.ask({ title: LONG, buttons: [LONG, LONG, LONG] })),
          ui.tabs([
            { title: LONG, screen: async () => ui.row({ items, shape: 'portrait' }) },
            { title: LONG, screen: () => Promise.reject(new Error(LONG)) },
            { title: LONG, screen: ui.grid({ items: [] }) },
          ]),
        ]),
      },
    ]),
  });
  const keys = 'ok ok up down down down left left right right back 1'.split(' ') as RemoteKey[];
  const step = fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...keys) },
    fc.tuple(fc.nat(1919), fc.nat(1079), fc.boolean()),
  );

  for (const language of ['de', 'he']) {
    it(`shows one focus, on the screen, whatever the viewer does in ${language}`, async () => {
      const property = fc.asyncProperty(
        fc.array(step, { minLength: 120, maxLength: 120 }),
        async (steps) => {
          const app = await anApp({
            hooks: hooks(),
            settings: { language },
            platform: { confirmsExit: true },
          });
          for (const next of steps) {
            if (typeof next === 'string') await app.pressAndSettle(next);
            else app.shell[next[2] ? 'click' : 'point'](next[0], next[1]);
            await app.wait(0);
            if (app.view().playback) continue;
            assert.equal(focusesIn(app.shell).length, 1);
            const { x, y, w } = app.shell.onTop().find(({ part }) => part.focused)!;
            assert.ok(x >= 0 && x + w <= 1920 && y >= 0 && y < 1080, `${[x, y, w]}`);
          }
          assert.deepEqual(
            app.warnings.filter((warning) => !warning.includes(LONG)),
            [],
          );
        },
      );
      await fc.assert(property, { seed: 14, numRuns: 6 });
    });
  }

  it('keeps German inside the next-up card and the menu', async () => {
    const strings = {
      playNow: 'Jetzt sofort abspielen',
      cancel: 'Nicht weiterschauen',
      'role.description': '{name} mit Audiodeskription',
    };
    const { press, clock, shell, texts } = await anApp({
      settings: { language: 'de', strings },
      stream: { duration: 40 },
    });
    function assertInside(label: string) {
      const all = placeAll(shell.drawing(), false);
      const control = all.find(({ part }) => part.label === label)!;
      const panel = all.filter(({ part }) => part.painting?.id.includes('0.97')).pop()!;
      assert.ok(
        control.x + control.w <= panel.x + panel.w && panel.x >= 96 && texts().includes(label),
      );
    }
    press('ok');
    clock.advance(32);
    assertInside('Nicht weiterschauen');
    press('down', ...times(4, 'right'), 'ok');
    assertInside('English mit Audiodeskription');
  });
});

describe('a row of tiles', () => {
  it('grows the tile that has the focus, and no other', async () => {
    const { shell, press } = await anApp();
    const grown = () =>
      placeAll(shell.drawing(), false)
        .filter(({ part }) => part.children?.some((child) => child && Number(child.scale) > 1))
        .map(({ part }) => part.label);
    assert.deepEqual(grown(), ['Film 1']);
    press('right');
    assert.deepEqual(grown(), ['Film 2']);
  });

  it('has a long title shown whole above it, on two lines', async () => {
    const title = 'The Long and Winding Story of the Northern Lights';
    const rows = [{ title: 'Films', items: [anItem('long', { title })] }];
    const { shell, wait } = await anApp({ catalogue: async () => ({ rows }) });
    await wait(1);
    const drawn = placeAll(shell.drawing(), false).map(({ part }) => part.painting?.text ?? '');
    assert.ok(drawn.some((text) => text.includes('\n') && text.replace('\n', ' ') === title));
  });
});
