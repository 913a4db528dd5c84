import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { webos } from '../../src/lab';
import { aMonkey, FAR_TITLES } from '../support/demo';
import { useDemoPage } from '../support/demo-page';

const MINUTES = Number(process.env.SOAK_KEY_MINUTES ?? 5);
const SEED = Number(process.env.SOAK_SEED ?? 1);

describe(`${MINUTES} minutes of random keys over the demo, with seed ${SEED}`, () => {
  const demo = useDemoPage({ channels: 300 });

  it('never lose the focus, throw or log', async () => {
    const { app, tv } = await demo.launch(webos());
    const { keys, pick, sometimes } = aMonkey(SEED);
    const story: string[] = [];
    const hasOneFocus = () => {
      const { length } = smpTestHooks.focusMarks();
      const isBare = smpTestHooks.controls().length === 0 && smpTestHooks.model().playback;
      return length === 1 || (length === 0 && Boolean(isBare));
    };
    for (const end = Date.now() + MINUTES * 60_000; Date.now() < end;) {
      if (sometimes(0.02)) await tv.system!.deepLink((story[story.length] = pick(FAR_TITLES)));
      const pressed = keys().filter((key) => tv.remote.has(key));
      story.push(...pressed);
      await tv.remote.press(...pressed);
      await sleep(pick([0, 0, 100, 300, 1500]));
      const message = async () =>
        `one focus after ${story.slice(-30).join(' ')}\n${await app.texts()}`;
      await tv.waitFor(hasOneFocus, { message });
      assert.deepEqual(await tv.problems(), [], story.slice(-30).join(' '));
    }
    console.log(`${story.length} keys and links`);
  });
});
