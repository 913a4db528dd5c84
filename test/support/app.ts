import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Origin } from '../../src/origin';
import type { Tv } from '../../src/lab';
import type { LaunchAppOptions } from '../../src/lab/pages';
import { App } from '../../src/lab/pages';
import { until } from '../../src/lab/until';
import type { TestHooks } from '../../src/ui/host/test-hooks';
import { useOrigin } from './origin';
import { colourName, rgbAt } from './picture';

declare global {
  const smpTestHooks: TestHooks;
}

const BUILT_APP = join(__dirname, '../../dist/app');

/** Adds hooks that serve the built demo, and fail a test that leaves an uncaught error. */
export function useApp(getTv: () => Promise<Tv>, appSettings: object = {}) {
  let tv: Tv;
  before(async () => (tv = await getTv()));
  after(() => tv.open('about:blank'));
  const origin = useOrigin(() => ({ host: tv.host, folders: { '/': BUILT_APP } }));

  afterEach(async () => {
    const problems = await tv.problems();
    await tv.run(() => {
      if (typeof smpTestHooks === 'undefined') return;
      smpTestHooks.player()?.stop();
      localStorage.clear();
    });
    assert.deepEqual(problems, []);
  });

  return {
    get tv() {
      return tv;
    },

    origin,

    /** Waits for the first screen, whichever that is. */
    async launch({ fromFile, ...options }: LaunchAppOptions & { fromFile?: boolean } = {}) {
      const app = new App(tv);
      const folder = fromFile ? pathToFileURL(BUILT_APP).href : origin.url;
      const settings = { streamBaseUrl: origin.url, ...appSettings, ...options.settings };
      await app.launch(`${folder}/index.html`, { ...options, settings });
      return { app, tv, origin, remote: tv.remote };
    },

    waitForRequest(matcher: Parameters<Origin['requests']>[0]) {
      const explain = () => `a request like ${JSON.stringify(matcher)}`;
      return until(() => origin.requests(matcher).length, { explain });
    },

    /** Until the video shows through the canvas. A real set's screenshots leave video out. */
    async waitForPicture() {
      if (!tv.system && tv.platform !== 'browser') return;
      await new App(tv).waitUntilStill();
      const colour = async () => colourName(rgbAt(await tv.screenshot(), { x: 0.43, y: 0.5 }));
      await until(async () => ['red', 'green', 'blue'].includes(await colour()), {
        explain: async () => `the picture, not ${await colour()}`,
      });
    },
  };
}
