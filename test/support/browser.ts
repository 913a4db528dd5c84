import { launchBrowser, type LocalBrowser } from '../../src/lab/browsers/launch-browser';
import type { Engine } from '../../src/lab/browsers/find-pair';
import { Tv, type TvOptions } from '../../src/lab/tv';

const launched = new Map<Engine, Promise<LocalBrowser>>();

/** A `Tv` on the browser that all suites share, which ends with this process. */
export async function sharedTv(options: TvOptions & { engine?: Engine } = {}) {
  const engine = options.engine ?? defaultEngine();
  if (!launched.has(engine)) launched.set(engine, launchBrowser({ engine }));
  const { browser } = await launched.get(engine)!;
  return new Tv(browser, options);
}

function defaultEngine() {
  const engine = process.env.SMP_BROWSER || 'current';
  if (engine === 'current' || engine === 'chromium76') return engine;
  throw new Error(`SMP_BROWSER must be "current" or "chromium76", not "${engine}"`);
}
