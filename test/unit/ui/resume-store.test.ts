import assert from 'node:assert/strict';
import { FakeClock, FakePersistence } from '../../../src/test-kit';
import {
  ResumePoints,
  type ResumePoint,
  type ResumeStore,
} from '../../../src/ui/storage/resume-points';

const KEY = 'smp-tv.resume';
const point = (id: string, position = 150) => ({ id, position, duration: 600 });
const never = () => new Promise<never>(() => undefined);
const refuse = () => Promise.reject(new Error('503 from https://api.test/points?token=s3cret'));

/** One launch of the app. `server` may be changed at any time. */
function launch(given: Partial<ResumeStore> = {}, persistence = new FakePersistence()) {
  const clock = new FakeClock();
  const server: ResumeStore = { load: async () => [], save: () => undefined, ...given };
  const seen = { saves: [] as ResumePoint[], warnings: [] as string[], changes: 0 };
  const points = new ResumePoints(persistence, {
    store: {
      load: () => server.load(),
      save: (each) => (seen.saves.push(each), server.save(each)),
    },
    clock,
    warn: (message) => seen.warnings.push(message),
    changed: () => seen.changes++,
  });
  const after = (delay: number) => new Promise<void>((done) => clock.after(delay, done));
  return { points, server, seen, clock, persistence, after };
}

function later<Value>() {
  let give!: (value: Value) => void;
  const promise = new Promise<Value>((resolve) => (give = resolve));
  return { give, call: () => promise };
}

describe("resume points on an app's server", () => {
  it('shows what is part-way there, and has it at once on the next launch', async () => {
    const load = async () => [point('a'), point('done', 600), point('begun', 1), point('a', 20)];
    const { points, seen, clock, persistence } = launch({ load });
    await clock.elapse(0);
    assert.deepEqual([points.all, seen], [[point('a')], { saves: [], warnings: [], changes: 1 }]);
    assert.deepEqual(launch({ load: never }, persistence).points.find('a'), point('a'));
  });

  it('saves a finished programme, but not one that has barely begun', async () => {
    const { points, seen, clock } = launch();
    points.record(point('a', 2));
    points.record(point('b', 600));
    await clock.elapse(0);
    assert.deepEqual([points.all, seen.saves, clock.pendingTimers], [[], [point('b', 600)], 0]);
  });

  it("sends the TV's own points from before there was a server, unless that knows them", async () => {
    const old = JSON.stringify({ version: 1, points: [point('a'), point('b')] });
    const load = async () => [point('a', 300)];
    const { points, seen, clock } = launch({ load }, new FakePersistence({ [KEY]: old }));
    assert.deepEqual(points.all, [point('a'), point('b')]);
    await clock.elapse(0);
    assert.deepEqual([points.all, seen.saves], [[point('a', 300), point('b')], [point('b')]]);
  });

  it('lets no late load undo a newer position, sent or not', async () => {
    const answer = later<ResumePoint[]>();
    const { points, clock } = launch({ load: answer.call });
    points.record(point('a', 400));
    points.record(point('b', 599));
    await clock.elapse(60);
    answer.give([point('a'), point('b'), point('c')]);
    await clock.elapse(0);
    assert.deepEqual(points.all, [point('a', 400), point('c')]);
  });

  it('sends one position of a programme at a time, and holds up no other', async () => {
    const { points, server, seen, clock, after } = launch();
    server.save = () => after(5);
    for (const position of [100, 110, 120]) points.record(point('a', position));
    points.record(point('b'));
    assert.deepEqual(seen.saves, [point('a', 100), point('b')]);
    await clock.elapse(60);
    assert.deepEqual(seen.saves.slice(2), [point('a', 120)]);
  });

  it('sends the latest again when a save that hung arrives after it', async () => {
    const hung = later<undefined>();
    const { points, server, seen, clock } = launch({ save: hung.call });
    points.record(point('a', 100));
    server.save = () => undefined;
    points.record(point('a', 200));
    await clock.elapse(60);
    hung.give(undefined);
    await clock.elapse(0);
    assert.deepEqual(
      seen.saves.map(({ position }) => position),
      [100, 200, 200],
    );
  });

  for (const [name, fail] of Object.entries({
    rejects: refuse,
    hangs: never,
    throws: () => assert.fail(),
  })) {
    it(`keeps a position across launches while the server ${name}`, async () => {
      const first = launch({ load: fail, save: fail });
      first.points.record(point('a', 400));
      await first.clock.elapse(600);
      const { saves, warnings } = first.seen;
      assert.ok(saves.length > 3 && saves.length < 12, `${saves.length} attempts`);
      assert.deepEqual(
        warnings.map((text) => text.split(' ')[0]),
        ['resumePoints.load', 'resumePoints.save'],
      );
      assert.doesNotMatch(warnings.join(), /s3cret/);

      const second = launch({ load: async () => [point('a')] }, first.persistence);
      await second.clock.elapse(0);
      assert.deepEqual(
        [second.points.all, second.seen.saves],
        [[point('a', 400)], [point('a', 400)]],
      );
      assert.deepEqual(launch({}, first.persistence).seen.saves, []);
    });
  }

  it('loads once the server is back', async () => {
    const { points, server, clock } = launch({ load: refuse });
    await clock.elapse(10);
    server.load = async () => [point('a')];
    await clock.elapse(10);
    assert.deepEqual([points.all, clock.pendingTimers], [[point('a')], 0]);
  });

  it("drops the last viewer's points on a reload, and an answer that was meant for them", async () => {
    const { points, server, seen, clock } = launch({ load: async () => [point('hers')] });
    const slow = later<ResumePoint[]>();
    await clock.elapse(0);
    server.load = slow.call;
    points.reload();
    assert.deepEqual([points.all, seen.changes], [[], 2]);
    server.load = async () => [point('his')];
    points.reload();
    await clock.elapse(0);
    slow.give([point('hers')]);
    await clock.elapse(0);
    assert.deepEqual(points.all, [point('his')]);
  });

  const badAnswers: [string, unknown, RegExp, number][] = [
    ['no list', { points: [] }, /must give a list/, 0],
    ['a missing field', [point('a'), { id: 'b', position: 5 }, null], /entry 1 needs/, 1],
    [
      '100,000 entries',
      Array.from({ length: 1e5 }, (_, i) => point(`${i}`)),
      /100000 entries/,
      100,
    ],
  ];
  for (const [name, answer, problem, kept] of badAnswers) {
    it(`warns of ${name}, and keeps what it can use`, async () => {
      const { points, seen, clock } = launch({ load: async () => answer as ResumePoint[] });
      await clock.elapse(0);
      assert.deepEqual([points.all.length, seen.warnings.length], [kept, 1]);
      assert.match(seen.warnings[0], /^resumePoints\.load /);
      assert.match(seen.warnings[0], problem);
    });
  }
});
