import assert from 'node:assert/strict';
import type { App, AppHooks } from '../../../src/screens';
import { openApp } from '../../../src/test-kit';
import { FAKE_EPOCH } from '../../../src/testing/fake-clock';
import { numbered } from './app-rig';

const HOUR = 3600 * 1000;
const at = (hour: number) => new Date(FAKE_EPOCH + hour * HOUR);
const show = (title: string, start: number, end: number) => ({
  title,
  start: at(start),
  end: at(end),
});

/** A screen that asks for some channels' hours at each drawing. Blocks meet at 0 and 6. */
async function watching(schedule: AppHooks['schedule'], { from = 1, to = 2, channels = 1 } = {}) {
  const seen = { calls: 0, first: undefined as string[] | undefined, app: {} as App };
  const all = numbered('Channel', channels);
  const hourOf = (date: Date) => (+date - FAKE_EPOCH) / HOUR;
  const draw = ({ app }: { app: App }) => {
    const [first] = all.map((channel) => app.programmes(channel, at(from), at(to)));
    seen.first = first?.map(({ title, start, end }) => `${title} ${hourOf(start)}-${hourOf(end)}`);
    seen.app = app;
    return {};
  };
  const rig = await openApp(
    {
      firstScreen: { draw },
      schedule: schedule && ((...span) => (seen.calls++, schedule(...span))),
    },
    { settings: { languages: { de: {} } } },
  );
  const redrawAfter = (time: number) => rig.wait(time).then(() => (seen.app.redraw(), rig.wait(0)));
  return { ...rig, seen, redrawAfter };
}

describe('the schedule', () => {
  it('is empty with no hook', async () => {
    assert.deepEqual((await watching(undefined)).seen.first, []);
  });

  it('gives what overlaps the time, in order, and cuts short one that runs into the next', async () => {
    const { seen } = await watching(() => [
      show('C', 1.5, 3),
      show('D', 3, 4),
      show('A', 0, 1),
      show('B', 1, 2),
    ]);
    assert.deepEqual(seen.first, ['B 1-1.5', 'C 1.5-3']);
  });

  it('joins two answers, whether they share a programme or disagree', async () => {
    const sharing = await watching(() => [show('Film', 5, 7)], { to: 8 });
    assert.deepEqual([sharing.seen.first, sharing.seen.calls], [['Film 5-7'], 2]);
    const differing = await watching(
      (_, from) => [from < at(6) ? show('Match', 5, 8) : show('News', 7, 9)],
      { to: 8 },
    );
    assert.deepEqual(differing.seen.first, ['Match 5-7', 'News 7-9']);
  });

  it('takes JSON’s dates, and skips a bad programme with a warning', async () => {
    const json = { title: 1984, start: at(1).toISOString(), end: +at(2) };
    const { seen, warnings } = await watching(
      () => [json, null, show('Backwards', 2, 1), { title: 'X' }] as never,
    );
    assert.deepEqual(seen.first, ['1984 1-2']);
    assert.match(warnings.join(), /^schedule: .*a title, a start and a later end.*Skipped: 3 of 4/);
  });

  it('asks again after ten minutes, and keeps what it had while that fails', async () => {
    const answers = [[show('Old', 1, 2)], 'nonsense', [show('New', 1, 2)]];
    const { seen, redrawAfter, wait, warnings } = await watching(() => answers.shift() as never);
    await redrawAfter(590);
    assert.equal(seen.calls, 1);
    await redrawAfter(20);
    assert.deepEqual(seen.first, ['Old 1-2']);
    assert.match(warnings.join(), /schedule: its answer must be a list/);
    await wait(16);
    assert.deepEqual(seen.first, ['New 1-2']);
  });

  it('asks again in a new language', async () => {
    const { seen, wait } = await watching(() => []);
    await seen.app.setLanguage('de');
    await wait(0);
    assert.equal(seen.calls, 2);
  });

  it('asks four at a time, and gives up on one that hangs', async () => {
    const { seen, wait } = await watching(() => new Promise(() => {}), { channels: 10 });
    assert.deepEqual([seen.first, seen.calls], [undefined, 4]);
    await wait(31);
    assert.deepEqual([seen.first, seen.calls], [[], 8]);
  });

  it('asks once for each, even of a screen that shows more than it would keep', async () => {
    const { seen, redrawAfter } = await watching(() => [], { channels: 210 });
    await redrawAfter(60);
    assert.deepEqual([seen.first, seen.calls], [[], 210]);
  });
});
