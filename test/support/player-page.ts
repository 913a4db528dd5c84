import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { MediaItem } from '../../src/core/model/media-item';
import type { PlayerEvents, PlayerState } from '../../src/core/model/events';
import type { Player } from '../../src/core/player/player';
import type { Engine } from '../../src/lab/browsers/find-pair';
import { callSource, type PageScript } from '../../src/testing/page-script';
import type { Profile } from '../../src/lab/profiles/profile';
import type { Tv, WaitOptions } from '../../src/lab/tv';
import { until } from '../../src/lab/until';
import { sharedTv } from './browser';
import { videoPageUrl } from './page-server';
import { colourName, rgbAt, type Colour } from './picture';

type EventName = keyof PlayerEvents;
type Timeout = { timeout?: number };

/** `at` is in milliseconds since the page opened. */
interface RecordedEvent {
  name: EventName;
  event: unknown;
  at: number;
}

declare global {
  const SMP: typeof import('../../src/smp');
  const video: HTMLVideoElement;
  const player: Player;
  const events: RecordedEvent[];
}

export interface PlayerPageOptions {
  before?: PageScript[];
  /** Files to load in place of the player's bundle. */
  scripts?: string[];
  /** Options for `createPlayer`, a function that makes them in the page, or false for no player. */
  player?: object | (() => object) | false;
  profile?: Profile;
  engine?: Engine;
  host?: string;
}

const BUILD = process.env.SMP_BUILD || 'dist/smp.js';

const EVENT_NAMES = Object.keys({
  ...{ state: 0, progress: 0, timeline: 0, tracks: 0, bitrate: 0, videoSize: 0, seekCompleted: 0 },
  ...{ cues: 0, timedEvent: 0, error: 0, warning: 0, behindLiveWindow: 0, transition: 0 },
  ...{ discontinuity: 0, playlist: 0, loadStarted: 0, loadCompleted: 0, loadCancelled: 0 },
  ...{ loadFailed: 0, decoderReady: 0, droppedFrames: 0, drm: 0, recovery: 0, volume: 0 },
  break: 0,
} satisfies Record<EventName, 0>) as EventName[];

/** A page with a player on it, seen as a viewer would. Fails any test that leaves an uncaught error. */
export function usePlayerPage() {
  const page = new PlayerPage();
  afterEach('no uncaught errors', async function () {
    const problems = await page.close();
    if (problems.length === 0 || this.currentTest?.state !== 'passed') return;
    // A throw would fail the hook, and mocha would then drop the rest of the suite.
    (this.test as Mocha.Hook).error(new Error(problems.join('\n')));
  });
  return page;
}

export class PlayerPage {
  private opened: Tv | undefined;

  get tv() {
    assert.ok(this.opened, 'Call open() first');
    return this.opened;
  }

  async open(options: PlayerPageOptions = {}) {
    const { before, scripts = [BUILD], player: playerOptions = {}, host } = options;
    const files = scripts.map((script) => resolve(__dirname, '../..', script));
    for (const file of files) assert.ok(existsSync(file), `${file} is missing: npm run build`);

    this.opened = await sharedTv(options);
    await this.tv.open(await videoPageUrl(files, host), {
      before,
      size: { width: 480, height: 270 },
    });
    await this.run(() => {
      localStorage.clear();
      Object.assign(window, { video: document.querySelector('video'), events: [] });
    });
    if (playerOptions === false) return;
    const source =
      typeof playerOptions === 'function'
        ? callSource(playerOptions as () => object)
        : JSON.stringify(playerOptions);
    await this.run(createRecordedPlayer, source, EVENT_NAMES);
  }

  /** Leaves the page, so that it makes no more requests, and gives its uncaught errors. */
  async close() {
    const tv = this.opened;
    this.opened = undefined;
    const problems = (await tv?.problems()) ?? [];
    await tv?.browser.navigateTo('about:blank');
    return problems;
  }

  run<Args extends unknown[], Result>(fn: (...args: Args) => Result, ...args: Args) {
    return this.tv.run(fn, ...args);
  }

  load(item: MediaItem) {
    return this.run((media) => player.load(media), item);
  }

  problems() {
    return this.tv.problems();
  }

  events(): Promise<RecordedEvent[]>;
  events<Name extends EventName>(name: Name): Promise<PlayerEvents[Name][]>;
  events(name?: EventName): Promise<unknown[]> {
    return this.run(
      (only) => (only ? events.filter((e) => e.name === only).map((e) => e.event) : events),
      name,
    );
  }

  waitFor<Args extends unknown[], Result>(
    condition: (...args: Args) => Result,
    options: WaitOptions<Args> & { message?: string } = {},
  ) {
    const message = () => this.withRecentEvents(options.message ?? String(condition));
    return this.tv.waitFor(condition, { ...options, message });
  }

  async waitForState(wanted: PlayerState, options: Timeout = {}) {
    const state = await this.waitFor(
      (name) => (player.state === name || player.state === 'error') && player.state,
      { ...options, args: [wanted], message: `the state "${wanted}"` },
    );
    if (state !== wanted) assert.fail(await this.withRecentEvents(`Failed before "${wanted}"`));
  }

  /** Gives the first such event since the page opened. */
  async waitForEvent<Name extends EventName>(name: Name, options: Timeout = {}) {
    const { event } = await this.waitFor((wanted) => events.find((e) => e.name === wanted), {
      ...options,
      args: [name],
      message: `the event "${name}"`,
    });
    return event as PlayerEvents[Name];
  }

  /** Waits until this much more has played. A seek or a jump does not count. */
  async waitForAdvance(seconds = 0.3, { timeout }: Timeout = {}) {
    const sample = () =>
      this.run(() => ({
        time: video.currentTime,
        at: performance.now(),
        rate: video.playbackRate,
      }));
    let last = await sample();
    let played = 0;
    const hasPlayed = async () => {
      const now = await sample();
      const step = now.time - last.time;
      const mostPossible = ((now.at - last.at) / 1000) * Math.max(1, now.rate) + 0.1;
      played = step >= 0 && step <= mostPossible ? played + step : 0;
      last = now;
      return played >= seconds;
    };
    await until(hasPlayed, { timeout, explain: () => this.withRecentEvents('time to advance') });
  }

  /** By screenshot, since a canvas gets only black from protected video. */
  async rgb(point?: { x?: number; y?: number }) {
    return rgbAt(await this.tv.screenshot(), point);
  }

  async colour() {
    return colourName(await this.rgb());
  }

  async waitForColour(wanted: Colour, { timeout }: Timeout = {}) {
    let seen: Colour;
    await until(async () => (seen = await this.colour()) === wanted, {
      timeout,
      explain: () => this.withRecentEvents(`a ${wanted} picture, not a ${seen} one`),
    });
  }

  /** The loudest frequency in Hz, or 0 for silence. */
  pitch() {
    return this.run(measurePitch);
  }

  async waitForPitch(wanted: number, { timeout }: Timeout = {}) {
    let heard: number;
    await until(async () => Math.abs((heard = await this.pitch()) - wanted) <= wanted * 0.03, {
      timeout,
      explain: () => this.withRecentEvents(`a pitch of ${wanted} Hz, not ${heard} Hz`),
    });
  }

  private async withRecentEvents(what: string) {
    const { recent, element } = await this.run(() => ({
      recent: events.filter(({ name }) => name !== 'progress' && name !== 'loadStarted').slice(-20),
      element: `at ${video.currentTime}, readyState ${video.readyState}, paused ${video.paused}`,
    }));
    const lines = recent.map(({ name, event, at }) =>
      `  ${at} ms ${name} ${JSON.stringify(event)}`.slice(0, name === 'error' ? 1500 : 300),
    );
    return [what, `The video is ${element}. Recent events:`, ...lines].join('\n');
  }
}

/** Runs in the page. */
function createRecordedPlayer(optionsSource: string, names: EventName[]) {
  const options = new Function(`return ${optionsSource}`)();
  const created = SMP.createPlayer(Object.assign({ video }, options));
  for (const name of names) {
    created.on(name, (event) => events.push({ name, event, at: Math.round(performance.now()) }));
  }
  Object.assign(window, { player: created });
}

/** Runs in the page. */
async function measurePitch() {
  const SILENCE_DB = -70;
  const element = video as HTMLVideoElement & { ear?: AnalyserNode };
  if (!element.ear) {
    const context = new AudioContext();
    const ear = (element.ear = context.createAnalyser());
    ear.fftSize = 8192;
    ear.smoothingTimeConstant = 0;
    context.createMediaElementSource(video).connect(ear);
    ear.connect(context.destination);
    // It has heard nothing until its window has filled once.
    while (context.currentTime < (2 * ear.fftSize) / context.sampleRate) {
      await new Promise((wake) => setTimeout(wake, 20));
    }
  }
  const { ear } = element;
  const levels = new Float32Array(ear.frequencyBinCount);
  ear.getFloatFrequencyData(levels);
  const peak = levels.reduce((best, level, bin) => (level > levels[best] ? bin : best), 0);
  return levels[peak] < SILENCE_DB ? 0 : Math.round((peak * ear.context.sampleRate) / ear.fftSize);
}
