import assert from 'node:assert/strict';
import { anApp, anItem, CATALOGUE, numbered, times } from './app-rig';

describe('on the home screen', () => {
  it('starts on the first tile, and stops at the edges', async () => {
    const { press, focus } = await anApp();
    press('left', 'up');
    assert.equal(focus(), 'Film 1');
    press(...times(5, 'down'), ...times(5, 'right'));
    assert.equal(focus(), 'Short 2');
  });

  it('remembers the place in each row', async () => {
    const { press, focus } = await anApp();
    press('right', 'right', 'down');
    assert.equal(focus(), 'News');
    press('up');
    assert.equal(focus(), 'Film 3');
  });

  it('scrolls a row only when the focus would leave the screen', async () => {
    const { press, view } = await anApp();
    const first = () => view().home!.rows[0].first;
    press(...times(3, 'right'));
    assert.equal(first(), 0);
    press('right', 'right', 'left', 'left', 'left');
    assert.equal(first(), 2);
    press('left');
    assert.equal(first(), 1);
  });

  it('shows the focused item in the hero once the presses stop', async () => {
    const { press, view, clock } = await anApp();
    press('down', 'right');
    assert.equal(view().home!.hero.title, 'Film 1');
    clock.advance(0.2);
    assert.deepEqual([view().home!.hero.title, view().home!.hero.badge], ['Sport', 'LIVE']);
  });

  it('hands the view a few dozen tiles, however large the catalogue', async () => {
    const rows = Array.from({ length: 50 }, (_, i) => ({
      title: '',
      items: numbered(`${i}`, 100),
    }));
    const { press, view } = await anApp({ catalogue: async () => ({ rows }) });
    for (let row = 0; row < 5; row++) press(...times(20, 'right'), 'down');
    press('up', 'up', 'up');
    assert.equal(view().home!.rows.flatMap(({ tiles }) => tiles).length, 32);
  });

  it('tells voice guidance where the focus rests, and the row on entering it', async () => {
    const { press, platform, clock } = await anApp();
    for (const keys of [[], ['right'], ['right', 'right', 'down']] as const) {
      press(...keys);
      clock.advance(0.2);
    }
    assert.deepEqual(platform.announced, [
      'Films. Film 1, 1 of 12',
      'Film 2, 2 of 12',
      'Channels. News, 1 of 3',
    ]);
  });

  it('names a row that the focus entered without resting, however fast the keys come', async () => {
    for (const gap of [0, 0.05]) {
      const { press, platform, clock } = await anApp();
      clock.advance(0.2);
      press('down');
      clock.advance(gap);
      press('right');
      clock.advance(0.2);
      assert.deepEqual(platform.announced.slice(1), ['Channels. Sport, 2 of 3']);
    }
  });

  it('asks the TV about its network no more once it has started', async () => {
    const { platform, press, clock } = await anApp();
    let asked = 0;
    platform.isOnline = () => ++asked > 0;
    press('ok');
    await clock.elapse(10);
    assert.equal(asked, 0);
  });

  it('says so while the TV is offline', async () => {
    const { platform, view } = await anApp();
    platform.setOnline(false);
    assert.equal(view().notice, 'No internet connection');
    platform.setOnline(true);
    assert.equal(view().notice, undefined);
  });

  it('follows the pointer without scrolling the rows, and plays on a click', async () => {
    const { pointer, view, focus, player } = await anApp();
    pointer.point({ kind: 'tile', row: 1, column: 2 });
    assert.deepEqual([focus(), view().home!.top], ['Music', 0]);
    pointer.click({ kind: 'background' });
    assert.equal(player.state, 'idle');
    pointer.wheel('down');
    assert.equal(focus(), 'Short 1');
    pointer.click({ kind: 'tile', row: 2, column: 1 });
    assert.equal(player.item?.id, 'Short 2');
  });
});

describe('when the focus rests on a tile', () => {
  it('preloads it, and cancels when the focus moves on', async () => {
    const { press, clock, decoder } = await anApp();
    clock.advance(0.5);
    assert.equal(decoder.preloading?.item.id, 'Film 1');
    press('right');
    assert.equal(decoder.preloading, undefined);
  });

  it('preloads nothing that is only passed over', async () => {
    const { press, clock, decoder } = await anApp();
    for (let i = 0; i < 5; i++) {
      press('right');
      clock.advance(0.3);
      assert.equal(decoder.preloading, undefined);
    }
  });

  it('plays what was preloaded on OK', async () => {
    const { press, clock, decoder } = await anApp();
    clock.advance(0.5);
    const preloaded = decoder.preloading;
    press('ok');
    assert.ok(preloaded);
    assert.equal(decoder.source, preloaded);
  });
});

describe('on Back from the home screen', () => {
  it('exits at once where the TV asks for itself', async () => {
    const { press, platform } = await anApp({ platform: { confirmsExit: false } });
    press('back');
    assert.equal(platform.exited, true);
  });

  it('asks first where the store demands it, and Back closes the question', async () => {
    const { press, platform, view, focus } = await anApp({ platform: { confirmsExit: true } });
    press('back');
    assert.equal(view().dialog?.title, 'Exit Lantern?');
    press('back');
    assert.deepEqual([focus(), platform.exited], ['Film 1', false]);
    press('back', 'ok');
    assert.equal(platform.exited, true);
  });

  it('does not exit because Back was held to leave the player', async () => {
    const { press, platform } = await anApp({ platform: { confirmsExit: false } });
    press('ok', 'back');
    platform.press('back', { repeat: true });
    assert.equal(platform.exited, false);
  });
});

describe('when the catalogue does not load', () => {
  it('shows the cause, and loads it on Try again', async () => {
    let attempts = 0;
    const catalogue = async () => (attempts++ ? CATALOGUE : Promise.reject(new Error('line 3')));
    const { view, focus, press, clock, warnings } = await anApp({ catalogue });
    assert.deepEqual(
      [view().dialog?.smallPrint, focus(), warnings],
      ['catalogue: line 3', 'Try again', ['catalogue: line 3']],
    );
    press('ok');
    await clock.elapse(0);
    assert.equal(focus(), 'Film 1');
  });

  it('comes back to the error if the viewer decides not to exit', async () => {
    const catalogue = async () => ({ rows: [{ title: 'Empty', items: [] }] });
    const { press, focus } = await anApp({ catalogue, platform: { confirmsExit: true } });
    press('back', 'back');
    assert.equal(focus(), 'Try again');
  });

  it('shows a spinner while it waits, and still lets the viewer leave', async () => {
    const catalogue = () => new Promise<never>(() => {});
    const { view, clock, press, platform } = await anApp({ catalogue });
    clock.advance(1);
    assert.equal(view().spinner, true);
    press('ok', 'back');
    assert.equal(platform.exited, true);
  });
});

describe('when OK comes before the player has arrived', () => {
  function withSlowScript() {
    const { promise, resolve } = deferred();
    return anApp({ script: () => promise }).then((app) => ({ ...app, arrive: resolve }));
  }

  function deferred() {
    let resolve!: () => void;
    return { promise: new Promise<void>((done) => (resolve = done)), resolve };
  }

  it('plays once it has', async () => {
    const { press, arrive, clock, player } = await withSlowScript();
    press('ok');
    arrive();
    await clock.elapse(0);
    assert.equal(player.state, 'playing');
  });

  it('plays nothing if Back came in between', async () => {
    const { press, arrive, clock, player, platform } = await withSlowScript();
    press('ok', 'back');
    arrive();
    await clock.elapse(0);
    assert.deepEqual([player.state, platform.exited], ['idle', false]);
  });

  it('offers Try again if it never does', async () => {
    let failing = true;
    const script = async () => (failing ? Promise.reject(new Error('no script')) : undefined);
    const { press, clock, view, player } = await anApp({ script });
    assert.equal(view().dialog, undefined);
    press('ok');
    await clock.elapse(0);
    assert.equal(view().dialog?.smallPrint, 'Error code: DECODER_UNAVAILABLE');
    failing = false;
    press('ok');
    await clock.elapse(0);
    assert.equal(player.state, 'playing');
  });
});

describe('on a deep link', () => {
  it('plays the item at launch, and Back goes home', async () => {
    const { player, press, focus } = await anApp({ platform: { launchId: 'Short 2' } });
    assert.equal(player.item?.id, 'Short 2');
    press('back');
    assert.equal(focus(), 'Film 1');
  });

  it('replaces whatever is playing or being asked', async () => {
    const { player, press, platform, view } = await anApp({ platform: { confirmsExit: true } });
    press('back');
    platform.deepLink('Sport');
    platform.deepLink('Film 4');
    assert.deepEqual([player.item?.id, view().dialog], ['Film 4', undefined]);
  });

  it('plays nothing that is not in the catalogue', async () => {
    const { player, platform, view } = await anApp();
    for (const id of [anItem('Film 1').url, '__proto__', '']) platform.deepLink(id);
    assert.deepEqual([player.state, view().notice], ['idle', 'That programme is not available']);
  });
});
