import assert from 'node:assert/strict';
import { buildApp } from '../../src/cli/bundling/app';
import { mirrorFiles } from '../../src/cli/files';
import { frameworkPath } from '../../src/cli/framework';
import { demoProject } from '../../src/cli/project/demo';
import mockBackEnd, { type MockOptions } from '../../src/demo/mock-back-end';
import { App, type Tv, type TvOptions } from '../../src/lab';
import type { RecordedWindow } from '../../src/lab/page-recorder';
import type { LaunchAppOptions } from '../../src/lab/pages';
import { sharedTv } from './browser';
import { useOrigin } from './origin';

export const BUILT_DEMO = frameworkPath('dist/demo');

/** Builds the demo as `npm start` does. */
export async function buildDemo() {
  mirrorFiles(BUILT_DEMO, await buildApp(demoProject(), { progress() {} }));
}

/** Adds hooks that serve the demo with a fresh back end, and fail a test that throws or logs. */
export function useDemoPage(mockOptions: MockOptions = {}) {
  let tv: Tv;
  before('build the demo', buildDemo);
  const origin = useOrigin(() => ({ folders: { '/': BUILT_DEMO } }));
  beforeEach(() => mockBackEnd(origin, mockOptions));

  afterEach(async () => {
    const problems = await tv.problems();
    const lines = await tv.run(() => (window as RecordedWindow).smpLabRecord!.console);
    await tv.run(() => (smpTestHooks.player()?.stop(), localStorage.clear()));
    await tv.open('about:blank');
    // The browser logs a refused request by itself.
    const refused = origin.requests(({ status = 200 }) => status >= 400).map(({ path }) => path);
    assert.deepEqual([...problems, ...lines, ...refused], []);
  });

  async function launch(profile: TvOptions['profile'], options: LaunchAppOptions = {}) {
    tv = await sharedTv({ profile });
    const app = new App(tv);
    const size = { width: 960, height: 540 };
    await app.launch(`${origin.url}/index.html`, { size, ...options });
    return { app, tv, remote: tv.remote };
  }

  return { origin, launch };
}
