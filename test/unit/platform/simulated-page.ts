import { resolve } from 'node:path';
import { createContext, runInContext, Script } from 'node:vm';
import { buildSync } from 'esbuild';
import type { Platform, PlatformEvents } from '../../../src/core/ports/platform';
import type { PlatformOptions } from '../../../src/platform';
import type { Profile, SystemControls } from '../../../src/lab/profiles/profile';

const { outputFiles } = buildSync({
  entryPoints: [resolve(__dirname, '../../../src/platform/index.ts')],
  bundle: true,
  write: false,
  globalName: 'exported',
});
const platformScript = new Script(outputFiles[0].text);

type Listener = (event: Event) => void;

/** An event target that can say how many listeners it has, and lets one's throw fail the test. */
function countingTarget() {
  let listeners: { type: string; listener: Listener }[] = [];
  return {
    listenerCount: () => listeners.length,
    addEventListener: (type: string, listener: Listener) => listeners.push({ type, listener }),
    removeEventListener(type: string, listener: Listener) {
      listeners = listeners.filter((other) => other.type !== type || other.listener !== listener);
    },
    dispatchEvent(event: Event) {
      let stopped = false;
      event.stopImmediatePropagation = () => (stopped = true);
      for (const { type, listener } of listeners)
        if (type === event.type && !stopped) listener(event);
    },
  };
}

interface PageOptions extends PlatformOptions {
  profile?: Profile;
  launchId?: string;
  userAgent?: string;
  /** Changes the page's globals before the platform is detected. */
  prepare?: (window) => void;
}

/** The platform code, in just enough of a page to run it, with the lab's own fakes of each TV. */
export function aPage({
  profile,
  launchId,
  userAgent = 'Chrome/120',
  prepare,
  keys,
}: PageOptions = {}) {
  const frames = new Map<number, () => void>();
  let lastFrame = 0;
  const window = createContext({
    ...countingTarget(),
    Event,
    CustomEvent,
    console,
    document: { ...countingTarget(), hidden: false, querySelector: () => null },
    navigator: { userAgent, onLine: true },
    location: { hash: '' },
    requestAnimationFrame: (callback: () => void) => frames.set(++lastFrame, callback) && lastFrame,
    cancelAnimationFrame: (id: number) => frames.delete(id),
  });
  runInContext('var window = this', window);
  for (const script of profile?.scripts(launchId) ?? []) runInContext(script, window);
  prepare?.(window);
  platformScript.runInContext(window);
  const platform: Platform = window.exported.detectPlatform({ keys });

  /** Returns whether the app took the key. */
  function send(type: string, keyCode: number, fields: object = {}) {
    const event = Object.assign(new Event(type, { cancelable: true }), { keyCode }, fields);
    window.dispatchEvent(event);
    return event.defaultPrevented;
  }

  return {
    window,
    platform,
    system: window.smpLabSystem as SystemControls,
    send,
    press(keyCode: number, fields?: object) {
      const taken = send('keydown', keyCode, fields);
      send('keyup', keyCode, fields);
      return taken;
    },
    drawFrame() {
      for (const callback of frames.values()) callback();
      frames.clear();
    },
    /** Subscribes, and gives the list that the events go in. */
    hear<Name extends keyof PlatformEvents>(name: Name) {
      const heard: PlatformEvents[Name][] = [];
      platform.on(name, (event) => heard.push(structuredClone(event)));
      return heard;
    },
    record: () => structuredClone((window.smpLabSystem as SystemControls).record()),
    footprint: () => window.listenerCount() + window.document.listenerCount() + frames.size,
  };
}
