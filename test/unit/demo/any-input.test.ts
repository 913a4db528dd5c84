import assert from 'node:assert/strict';
import { controlsOf } from '../../../src/ui/drawing/controls';
import { modelOf } from '../../../src/ui/drawing/model-of';
import { aMonkey, FAR_TITLES } from '../../support/demo';
import { focusesIn } from '../ui/app-rig';
import { useDemo, type Demo } from './rig';

const FIVE_MINUTES = 300;
const SIGNS = [
  'Featured',
  'Season 1',
  'Space|Type to find',
  'Today',
  'Audio language',
  'PIN',
  'QR code',
];

function assertOneFocus(app: Demo, story: string[]) {
  const focuses = focusesIn(app.shell);
  const isBare = controlsOf(app.shell.onTop()).length === 0;
  const showsOnlyPicture = isBare && !focuses.length && modelOf(app.shell.drawing()).playback;
  const account = `${story.slice(-30).join(' ')}\n${app.texts().join('|')}`;
  assert.ok(focuses.length === 1 || showsOnlyPicture, `${focuses.length} focuses after ${account}`);
}

describe('five minutes of random keys over the whole demo', () => {
  const { origin, launch } = useDemo({ channels: 40 });
  const seen = new Set<string>();

  async function wander(seed: number, hasFaults: boolean) {
    const { keys, pick, sometimes } = aMonkey(seed);
    const app = await launch({ platform: { confirmsExit: true } });
    const story: string[] = [];
    while (app.clock.now() < FIVE_MINUTES) {
      if (hasFaults && sometimes(0.05)) origin.faults.add({ status: 500, times: pick([1, 3]) });
      if (sometimes(0.02)) await app.link((story[story.length] = pick(FAR_TITLES)));
      for (const key of keys()) {
        story.push(key);
        await app.press(key);
        assertOneFocus(app, story);
      }
      await app.wait(pick([0, 0.1, 0.1, 0.3, 0.6, 2]));
      assertOneFocus(app, story);
      const texts = app.texts().join();
      for (const sign of SIGNS) if (texts.match(sign)) seen.add(sign);
    }
    // Whatever a screen throws is caught, and ends up here.
    return app.warnings;
  }

  for (const seed of [1, 2, 3]) {
    it(`never lose the focus or throw, with seed ${seed}`, async () => {
      assert.deepEqual(await wander(seed, false), []);
      assert.deepEqual(
        origin.requests(({ status }) => status !== 200),
        [],
      );
    });
  }

  it('never do so while the back end fails now and then', async () => {
    const warnings = await wander(4, true);
    assert.ok(warnings.length > 0);
    assert.deepEqual(
      warnings.filter((warning) => !/answered 500|check of|check failed/.test(warning)),
      [],
    );
  });

  after('they have reached every screen', () =>
    assert.deepEqual([...seen].sort(), [...SIGNS].sort()),
  );
});
