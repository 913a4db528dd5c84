import assert from 'node:assert/strict';
import { seriesScreen, type Page, type Season } from '../../../../src/screens';
import { aPlayer, FakePersistence } from '../../../../src/test-kit';
import { numbered, times } from '../app-rig';
import { ARABIC, open } from './rig';

const SERIES = { title: 'The Passes', description: 'A year above the trees.' };
const SEASONS = ['A', 'B'].map((name) => ({
  title: `Season ${name}`,
  episodes: numbered(name, 2),
}));

function openSeries(seasons: Season[], latestFirst: Record<string, number> = {}) {
  const points = Object.entries(latestFirst).map(([id, position]) => ({
    id,
    position,
    duration: 600,
  }));
  const resumePoints = { load: async () => points, save() {} };
  return open({ firstScreen: seriesScreen(SERIES, seasons), resumePoints });
}

describe('the series screen', () => {
  const cases: [string, Record<string, number>, string][] = [
    ['starts at the first episode', {}, 'Play: A 1'],
    ['resumes the one that was watched last', { 'A 1': 60, 'B 1': 60 }, 'Resume: A 1'],
    [
      'goes on from a finished one, past one that was dropped',
      { 'A 2': 600, 'A 1': 60 },
      'Play: B 1',
    ],
    ['starts again after the last', { 'B 2': 600 }, 'Play: A 1'],
  ];
  for (const [name, points, label] of cases) {
    it(name, async () => assert.equal((await openSeries(SEASONS, points)).focus(), label));
  }

  it('resumes with one press, and opens on that episode’s season', async () => {
    const { press, player, focus, heard } = await openSeries(SEASONS, { 'B 2': 30 });
    assert.equal(await heard(), 'The Passes. Resume: B 2 · 10 min left');
    await press('ok');
    assert.deepEqual([player.item?.id, player.progress.position], ['B 2', 30]);
    await press('stop', 'down', 'down');
    assert.equal(focus(), 'B 2');
  });

  it('remembers a finished episode at the next launch', async () => {
    const persistence = new FakePersistence();
    const launch = () =>
      open(
        { firstScreen: seriesScreen(SERIES, SEASONS) },
        { player: aPlayer().withOptions({ persistence }).withStream({ duration: 600 }) },
      );
    const first = await launch();
    await first.press('ok');
    first.player.seekTo(580);
    await first.wait(2);
    await first.press('stop');
    const { focus, click, press, shows } = await launch();
    assert.equal(focus(), 'Play: A 2');
    await click('Season A');
    await press('left');
    assert.ok(shows('Watched'));
  });

  it('has next up go on into the next season, but not over a page that has yet to come', async () => {
    const whole = await openSeries(SEASONS);
    await whole.click('A 2');
    assert.equal(whole.player.playlist.upNext?.id, 'B 1');
    const more = () => new Promise<never>(() => {});
    const paged = await openSeries([
      { title: 'A', episodes: { items: numbered('A', 2), more } },
      SEASONS[1],
    ]);
    await paged.click('A 2');
    assert.deepEqual([paged.player.item?.id, paged.player.playlist.upNext], ['A 2', undefined]);
  });

  it('asks for a season’s episodes only when it needs them', async () => {
    const asked: string[] = [];
    const lazy = SEASONS.map(({ title, episodes: items }) => ({
      title,
      episodes: { items: [], more: async () => (asked.push(title), { items }) },
    }));
    const { focus, press } = await openSeries(lazy);
    assert.deepEqual([focus(), asked], ['Play: A 1', ['Season A']]);
    await press('down', 'right', 'down');
    assert.deepEqual([focus(), asked], ['B 1', ['Season A', 'Season B']]);
  });

  it('finds where the viewer was on a later page, but does not page without end', async () => {
    let pages = 0;
    const more = async (): Promise<Page> => ({ items: numbered(`Page ${++pages}:`, 20), more });
    const endless = [{ title: 'All', episodes: { items: [], more } }];
    assert.equal((await openSeries(endless, { 'Page 3: 4': 60 })).focus(), 'Resume: Page 3: 4');
    assert.equal(pages, 3);
    pages = 0;
    await openSeries(endless, { 'A film': 60 });
    assert.equal(pages, 10);
  });

  it('names a bad answer, and asks again on Try again', async () => {
    const answers = [[{ title: 'One' }], SEASONS] as Season[][];
    const app = await open({ firstScreen: seriesScreen(SERIES, () => answers.shift()!) });
    assert.match(app.warnings.join(), /seasons\[0\]\.episodes/);
    await app.choose('Try again');
    assert.equal(app.focus(), 'Play: A 1');
  });

  it('says so when there are no episodes', async () => {
    for (const seasons of [[], [{ title: 'One', episodes: [] }]]) {
      assert.ok((await openSeries(seasons)).shows('There are no episodes yet'));
    }
  });

  it('runs from the right in Arabic', async () => {
    const { press, focus } = await open({ firstScreen: seriesScreen(SERIES, SEASONS) }, ARABIC);
    await press(...times(2, 'down'), 'left');
    assert.equal(focus(), 'A 2');
  });
});
