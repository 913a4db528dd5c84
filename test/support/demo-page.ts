import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import mockBackEnd, { type MockOptions } from '../../src/demo/mock-back-end';
import { App, type Tv, type TvOptions } from '../../src/lab';
import type { RecordedWindow } from '../../src/lab/page-recorder';
import { sharedTv } from './browser';
import { useOrigin } from './origin';

const BUILT_DEMO = join(__dirname, '../../dist/demo');

export const takeConsole = (tv: Tv) =>
  tv.run(() => (window as RecordedWindow).smpLabRecord!.console.splice(0));

/** Adds hooks that serve the built demo with a fresh back end, and fail a test that throws or logs. */
export function useDemoPage(mockOptions: MockOptions = {}) {
  let tv: Tv;
  const origin = useOrigin(() => ({ folders: { '/': BUILT_DEMO } }));
  beforeEach(() => mockBackEnd(origin, mockOptions));

  afterEach(async () => {
    const problems = await tv.problems();
    const lines = await takeConsole(tv);
    await tv.run(() => (smpTestHooks.player()?.stop(), localStorage.clear()));
    await tv.open('about:blank');
    // The browser logs a refused request by itself.
    const refused = origin.requests(({ status = 200 }) => status >= 400).map(({ path }) => path);
    assert.deepEqual([...problems, ...lines, ...refused], []);
  });

  async function launch(profile: TvOptions['profile'], { fromFile = false } = {}) {
    tv = await sharedTv({ profile });
    const app = new App(tv);
    const size = { width: 960, height: 540 };
    await app.launch(`${fromFile ? pathToFileURL(BUILT_DEMO) : origin.url}/index.html`, { size });
    return { app, tv, remote: tv.remote };
  }

  return { origin, launch };
}
