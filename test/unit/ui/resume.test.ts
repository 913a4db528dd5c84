import assert from 'node:assert/strict';
import { FakePersistence } from '../../../src/testing/fake-persistence';
import { anApp } from './app-rig';

const KEY = 'smp-tv.resume';
const stored = (value: unknown) =>
  new FakePersistence({ [KEY]: typeof value === 'string' ? value : JSON.stringify(value) });
const point = (id: string, position = 150) => ({ id, position, duration: 600 });

async function continuing(persistence: FakePersistence) {
  const { view } = await anApp({ persistence });
  const [{ title, tiles }] = view().home!.rows;
  return title === 'Continue watching' ? tiles.map((tile) => [tile.title, tile.progress]) : [];
}

describe('when the viewer leaves a programme part-way', () => {
  it('heads the home screen with it, and leaves the focus where it was', async () => {
    const { press, clock, view, focus } = await anApp();
    press('right', 'ok');
    clock.advance(150);
    press('back');
    const { rows, hero, top } = view().home!;
    assert.deepEqual([rows[0].title, rows[0].tiles[0].progress], ['Continue watching', 0.25]);
    assert.deepEqual([focus(), rows[top].title, hero.details], ['Film 2', 'Films', '8 min left']);
  });

  it('has the place even if the TV loses power', async () => {
    const { press, clock, persistence } = await anApp();
    press('ok');
    clock.advance(300);
    const [[title, progress]] = await continuing(persistence);
    assert.equal(title, 'Film 1');
    assert.ok(Number(progress) * 600 >= 289);
  });

  it('saves the very place on standby', async () => {
    const { press, clock, persistence, platform } = await anApp();
    press('ok');
    clock.advance(15);
    platform.suspend();
    assert.deepEqual(await continuing(persistence), [['Film 1', 0.025]]);
  });

  it('keeps each programme’s own place when moving to the next', async () => {
    const { press, clock, persistence } = await anApp();
    press('ok');
    clock.advance(150);
    press('next');
    clock.advance(60);
    press('stop');
    assert.deepEqual(await continuing(persistence), [
      ['Film 2', 0.1],
      ['Film 1', 0.25],
    ]);
  });

  for (const [choice, keys, position] of [
    ['Resume from 2:30', ['ok'], 150],
    ['Start over', ['right', 'ok'], 0],
  ] as const) {
    it(`offers "${choice}"`, async () => {
      const { press, view, decoder, player } = await anApp({
        persistence: stored({ version: 1, points: [point('Film 3')] }),
      });
      press('ok');
      assert.ok(view().dialog!.buttons.some(({ label }) => label === choice));
      press(...keys);
      assert.deepEqual([player.item?.id, player.playlist.upNext?.id], ['Film 3', 'Film 4']);
      assert.equal(decoder.position, position);
    });
  }

  it('forgets it once it is finished, and finds the focus a new home', async () => {
    const persistence = stored({ version: 1, points: [point('Short 2', 500)] });
    const { press, clock, focus } = await anApp({ persistence });
    press('ok', 'ok');
    clock.advance(101);
    assert.deepEqual([focus(), await continuing(persistence)], ['Film 1', []]);
  });

  it('keeps the place if the next attempt never plays', async () => {
    const persistence = stored({ version: 1, points: [point('Film 1')] });
    const { press, clock, loader } = await anApp({ persistence, overNetwork: true });
    loader.script(() => true, { status: 404 });
    press('ok', 'ok');
    await clock.elapse(30);
    press('back');
    assert.deepEqual(await continuing(persistence), [['Film 1', 0.25]]);
  });

  it('keeps no place in a live channel', async () => {
    const { press, clock, persistence } = await anApp();
    press('down', 'ok');
    clock.advance(60);
    press('back');
    assert.equal(persistence.read(KEY), undefined);
  });
});

describe('when stored data is not what the app wrote', () => {
  it('starts with whatever is usable', async () => {
    for (const value of ['{"version":1,"poi', 'null', '7', { version: 1, points: {} }]) {
      assert.deepEqual(await continuing(stored(value)), []);
    }
    const points = [null, point('Film 1', -1), { id: 'Film 2' }, point('Gone'), point('Film 3')];
    assert.deepEqual(await continuing(stored({ version: 1, points })), [['Film 3', 0.25]]);
  });

  async function watchWith(persistence: FakePersistence) {
    const { press, clock, view } = await anApp({ persistence });
    press('ok');
    clock.advance(150);
    press('back');
    assert.equal(view().home!.rows[0].title, 'Continue watching');
  }

  it('leaves a later version’s data alone', async () => {
    const persistence = stored('{"version":2,"places":[]}');
    await watchWith(persistence);
    assert.equal(persistence.read(KEY), '{"version":2,"places":[]}');
  });

  it('keeps the place in a programme that has left the catalogue', async () => {
    const persistence = stored({ version: 1, points: [point('Gone')] });
    await watchWith(persistence);
    assert.deepEqual(JSON.parse(persistence.read(KEY)!).points, [point('Film 1'), point('Gone')]);
  });

  it('remembers for this launch when the store is full', async () => {
    await watchWith(Object.assign(new FakePersistence(), { full: true }));
  });
});
