import assert from 'node:assert/strict';
import { button, horizontal, loaded, paragraph, row, tabs, vertical } from '../../../src/screens';
import type { App, Widget } from '../../../src/screens';
import { openApp } from '../../../src/test-kit';

describe('loaded, made inside a list function', () => {
  it('loads once, and again when its key changes', async () => {
    const asked: string[] = [];
    let page = 1;
    const fetch = async (name: string) => {
      if (asked.push(name) > 20) await new Promise(() => {});
      return paragraph(name);
    };
    const next = button('Next', () => page++);
    const firstScreen = vertical(() => [
      next,
      loaded(() => fetch(`Page ${page}`), page),
      ...['A', 'B'].map((name) => horizontal([loaded(() => fetch(name))])),
    ]);
    const { press, texts } = await openApp({ firstScreen });
    await press('ok');
    assert.deepEqual(asked, ['Page 1', 'A', 'B', 'Page 2']);
    assert.deepEqual(texts(), ['Next', 'Page 2', 'A', 'B']);
  });

  it('does not take one for another that stands in its place', async () => {
    let isFirst = true;
    const swap = button('Swap', () => (isFirst = false));
    const firstScreen = vertical(() => [
      swap,
      isFirst ? loaded(() => paragraph('One')) : loaded(() => paragraph('Two')),
    ]);
    const { press, texts } = await openApp({ firstScreen });
    await press('ok');
    assert.deepEqual(texts(), ['Swap', 'Two']);
  });
});

describe('a loaded that has a timer', () => {
  function ticking() {
    const seen = { ticks: 0, loads: 0 };
    const screen = (app: App) => {
      const tick = () => app.after(1, () => (seen.ticks++, tick()));
      seen.loads++;
      tick();
      return paragraph('Ticking');
    };
    return { seen, screen };
  }

  it('loses it when swapped out, however deep, and loads again when swapped back', async () => {
    const { seen, screen } = ticking();
    const inner = horizontal([loaded(screen)]);
    let shown: Widget[] = [inner];
    const swap = button('Swap', () => (shown = shown.length ? [] : [inner]));
    const { press, wait } = await openApp({ firstScreen: vertical(() => [swap, ...shown]) });
    await wait(2.5);
    await press('ok');
    await wait(10);
    assert.deepEqual(seen, { ticks: 2, loads: 1 });
    await press('ok');
    await wait(1.5);
    assert.deepEqual(seen, { ticks: 3, loads: 2 });
  });

  it('keeps it behind another tab', async () => {
    const { seen, screen } = ticking();
    const sections = [
      { title: 'One', screen },
      { title: 'Two', screen: paragraph('Two') },
    ];
    const { press, wait } = await openApp({ firstScreen: vertical([tabs(sections)]) });
    await press('right');
    await wait(2.5);
    await press('left');
    assert.deepEqual(seen, { ticks: 2, loads: 1 });
  });
});

describe('a list with nothing in it', () => {
  const empty = 'Nothing saved';
  const lists = {
    row: row({ items: [], empty }),
    vertical: vertical([row({ items: [] })], { empty }),
    horizontal: horizontal(() => [], { empty }),
  };
  for (const [name, firstScreen] of Object.entries(lists)) {
    it(`shows and says its words for that, as a ${name}`, async () => {
      const { texts, wait, platform } = await openApp({ firstScreen });
      await wait(1);
      assert.deepEqual([texts(), platform.announced], [[empty], [empty]]);
    });
  }
});
