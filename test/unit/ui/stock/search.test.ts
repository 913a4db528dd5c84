import assert from 'node:assert/strict';
import { searchScreen } from '../../../../src/screens';
import { anItem, numbered, times } from '../app-rig';
import { ARABIC, open } from './rig';

async function openSearch() {
  const asked = new Map<string, { give(answer: unknown): void; fail(error: Error): void }>();
  const search = (text: string) =>
    new Promise<never>((give, fail) => asked.set(text, { give: give as never, fail }));
  const app = await open({ firstScreen: searchScreen(search) });
  return {
    ...app,
    asked,
    typeAndPause: (text: string) => app.type(text).then(() => app.wait(0.4)),
    answer: (text: string, answer: unknown) => (asked.get(text)!.give(answer), app.wait(0)),
  };
}

describe('the search screen', () => {
  it('has the keys of the app’s language, and Latin ones behind a toggle', async () => {
    const asked: string[] = [];
    const search = async (text: string) => (asked.push(text), { items: [] });
    const app = await open({ firstScreen: searchScreen(search) }, ARABIC);
    assert.deepEqual([app.shows('ب'), app.shows('b')], [true, false]);
    for (const label of ['ب', 'ab', 'b']) await app.choose(label);
    await app.wait(0.4);
    assert.deepEqual(asked, ['بb']);
  });

  it('asks once for a run of keys, and not for spaces alone', async () => {
    const { typeAndPause, asked, shows } = await openSearch();
    await typeAndPause(' ');
    assert.ok(shows('Type to find a programme'));
    await typeAndPause('red ');
    assert.deepEqual([...asked.keys()], ['red']);
  });

  it('keeps the last results until the next, and ignores a late answer or failure', async () => {
    const { typeAndPause, answer, asked, shows } = await openSearch();
    await typeAndPause('a');
    await answer('a', [anItem('First')]);
    for (const letter of 'bcd') await typeAndPause(letter);
    assert.ok(shows('First'));
    await answer('abcd', [anItem('Newest')]);
    asked.get('abc')!.fail(new Error('down'));
    await answer('ab', [anItem('Late')]);
    assert.deepEqual(['Newest', 'Late', 'Try again'].map(shows), [true, false, false]);
  });

  it('shows nothing of a search that was cleared', async () => {
    const { typeAndPause, click, answer, shows } = await openSearch();
    await typeAndPause('a');
    await click('Clear');
    await answer('a', [anItem('Late')]);
    assert.deepEqual(['Late', 'Type to find a programme'].map(shows), [false, true]);
  });

  it('says aloud that nothing was found, and gives the focus back to the keys', async () => {
    const { typeAndPause, answer, press, focus, heard } = await openSearch();
    await typeAndPause('a');
    await answer('a', [anItem('First')]);
    await press(...times(6, 'right'));
    assert.equal(focus(), 'First');
    await typeAndPause('x');
    await answer('ax', []);
    assert.match(await heard(), /Nothing matches “ax”/);
    assert.equal(focus(), 'f');
  });

  it('offers Try again after a failure or a bad answer', async () => {
    const { typeAndPause, answer, click, press, focus, shows, warnings, player } =
      await openSearch();
    await typeAndPause('a');
    await answer('a', null);
    assert.ok(shows('We can’t search right now'));
    assert.match(warnings.join(), /^search: /);
    await press(...times(7, 'right'));
    assert.equal(focus(), 'Try again');
    await press('left');
    assert.equal(focus(), 'f');
    await click('Try again');
    await answer('a', {
      items: numbered('Found', 3),
      more: async () => ({ items: numbered('More', 2) }),
    });
    await click('More 1');
    assert.equal(player.item?.id, 'More 1');
  });
});
