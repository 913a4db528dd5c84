import assert from 'node:assert/strict';
import type { MediaItem } from '../../src/core';
import { until } from '../../src/lab/until';
import { PlayerPage, type PlayerPageOptions } from './player-page';

/** What one of the gallery's viewers has had. Times are in seconds. */
export interface Viewing {
  state: string;
  /** Not counting jumps. */
  played: number;
  position: number;
  behindLive?: number;
  height: number;
  /** Each still picture since the first one moved. `from` and `to` are the page's `Date.now()`. */
  stills: { from: number; to: number; length: number }[];
  /** Errors, warnings, recoveries, jumps and spinners, in words. */
  troubles: string[];
  periods: number;
}

declare const viewings: Record<string, () => Viewing>;

/** Live tests mostly wait, so these play their streams side by side, each on a player of its own. */
export class Gallery {
  readonly page = new PlayerPage();

  async open(items: Record<string, MediaItem>, options: PlayerPageOptions = {}) {
    await this.page.open({ ...options, player: false });
    await this.page.run(
      () => Object.assign(window, { viewings: {}, players: {} }) && video.remove(),
    );
    for (const [name, item] of Object.entries(items)) await this.page.run(addViewer, name, item);
  }

  look() {
    return this.page.run(() =>
      Object.keys(viewings).reduce((all, name) => ({ ...all, [name]: viewings[name]() }), {}),
    ) as Promise<Record<string, Viewing>>;
  }

  /** Waits until each has played this much in all, or has ended. One that never does is left to its test. */
  async played(seconds: number, timeout = 1000 * seconds + 15_000) {
    const isDone = ({ state, played }: Viewing) => played >= seconds || /error|ended/.test(state);
    await until(async () => Object.values(await this.look()).every(isDone), {
      timeout,
      explain: () => '',
    }).catch(() => undefined);
    return this.look();
  }

  async close() {
    assert.deepEqual(await this.page.close(), []);
  }
}

export function assertSmooth(viewing: Viewing, seconds: number, allowed = /^$/) {
  assert.deepEqual(
    viewing.troubles.filter((trouble) => !allowed.test(trouble)),
    [],
  );
  assert.ok(viewing.played >= seconds, `${viewing.state} after ${viewing.played} s`);
}

/** Runs in the page. */
function addViewer(name: string, item: MediaItem) {
  const element = document.body.appendChild(document.createElement('video'));
  element.muted = true;
  element.style.width = '80px';
  const viewer = SMP.createPlayer({ video: element, ...window['playerOptions']?.(name) });
  const troubles: string[] = [];
  const stills: Viewing['stills'] = [];
  let played = 0;
  let last = { position: 0, at: performance.now(), date: Date.now() };

  viewer.on('error', ({ code, message }) => troubles.push(`error ${code} ${message}`));
  viewer.on('warning', ({ code, message }) => troubles.push(`warning ${code} ${message}`));
  viewer.on('recovery', ({ action, cause }) => troubles.push(`${action} ${cause.message}`));
  viewer.on('behindLiveWindow', () => troubles.push('behind the window'));
  viewer.on('state', ({ state, previous, reason }) => {
    if (previous !== 'playing' || state !== 'buffering') return;
    const note = () => troubles.push(`spinner ${reason}`);
    if (reason !== 'starved' || viewer.diagnostics().bufferedAhead < 1) return void note();
    // On a busy machine the decoder falls behind for a moment, though the buffer is full.
    const patience = setTimeout(note, 1000);
    const stop = viewer.on('state', () => (clearTimeout(patience), stop()));
  });
  const stillness = () => ({
    from: last.date,
    to: Date.now(),
    length: (performance.now() - last.at) / 1000,
  });
  let position = 0;
  let lookedAt = performance.now();
  setInterval(() => {
    const step = element.currentTime - position;
    const isJump = Math.abs(step) > (performance.now() - lookedAt) / 900 + 0.5;
    [position, lookedAt] = [element.currentTime, performance.now()];
    // An element goes to the start of a live window before it goes to the edge.
    if (played === 0 && viewer.state !== 'playing') return;
    if (isJump && played > 0) troubles.push(`jump of ${step.toFixed(1)} s`);
    if (isJump || step <= 0) return;
    // The picture moved for `step` of the time since it was last seen to.
    if (played > 0 && stillness().length - step > 0.5) stills.push(stillness());
    played += step;
    last = { position, at: lookedAt, date: Date.now() };
  }, 100);

  window['players'][name] = viewer;
  viewings[name] = () => ({
    ...{ state: viewer.state, played, troubles, position, height: element.videoHeight },
    stills: stillness().length > 0.5 ? stills.concat(stillness()) : stills,
    behindLive: viewer.progress.behindLive,
    periods: viewer.timeline?.periods.length ?? 0,
  });
  viewer.load(item);
}
