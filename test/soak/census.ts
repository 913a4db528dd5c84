import assert from 'node:assert/strict';
import type { Tv } from '../../src/lab';
import { devtools } from '../../src/lab/devtools';

export type Census = Record<string, number>;

/** Runs in the page before anything else, and counts what the browser does not. */
export function countTimersAndSessions() {
  const timers = new Set();
  const sessions = new Set();
  const { setTimeout: after, setInterval: every, clearTimeout: clear } = window;
  const forget = (id) => (timers.delete(id), clear(id));
  Object.assign(window, {
    counted: { timers, sessions },
    clearTimeout: forget,
    clearInterval: forget,
    setTimeout(task, delay, ...args) {
      const id = after(() => (timers.delete(id), task(...args)), delay);
      timers.add(id);
      return id;
    },
    setInterval(task, delay) {
      const id = every(task, delay);
      timers.add(id);
      return id;
    },
  });
  const { createSession } = MediaKeys.prototype;
  MediaKeys.prototype.createSession = function (type) {
    const session = createSession.call(this, type);
    sessions.add(session);
    session.closed.then(() => sessions.delete(session));
    return session;
  };
}

export async function takeCensus(tv: Tv): Promise<Census> {
  await devtools(tv.browser, 'Performance.enable');
  // The second collection frees what only the first one's finalisers let go.
  for (let pass = 0; pass < 2; pass++) await devtools(tv.browser, 'HeapProfiler.collectGarbage');
  const { metrics } = await devtools<{ metrics: { name: string; value: number }[] }>(
    tv.browser,
    'Performance.getMetrics',
  );
  const metric = (wanted: string) => metrics.find(({ name }) => name === wanted)!.value;
  const inPage = await tv.run(() => ({
    timers: window['counted'].timers.size,
    'DRM sessions': window['counted'].sessions.size,
    textures: window['smpTestHooks']?.textures().ids.length ?? 0,
  }));
  return {
    'heap KB': Math.round(metric('JSHeapUsedSize') / 1024),
    listeners: metric('JSEventListeners'),
    ...inPage,
  };
}

/** Prints the counts, and fails if the last third's least is well above the first third's most. */
export function assertFlat(censuses: Census[]) {
  const third = Math.ceil(censuses.length / 3);
  const names = Object.keys(censuses[0]);
  const series = (name: string) => censuses.map((census) => census[name]);
  for (const name of names) console.log(`      ${name}: ${series(name).join(' ')}`);
  for (const name of names) {
    const early = Math.max(...series(name).slice(0, third));
    const late = Math.min(...series(name).slice(-third));
    assert.ok(late <= early * 1.15 + 1, `${name} grew from ${early} to ${late}`);
  }
}

/** The same numbers from 0 to 1 on every run. */
export function seededRandom(seed: number) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}
