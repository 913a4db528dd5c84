// Runs in each player's frame. It gives commands to the player, and looks only at the <video>.
import type { Driver, Item } from './driver';
import { DRIVERS } from './drivers';

export interface Glance {
  /** In seconds, as is `position`. */
  readonly at: number;
  readonly position: number;
  readonly height: number;
}

/** A player that has shown nothing after this many milliseconds cannot play the stream. */
const PATIENCE = 6000;
const GLANCE_INTERVAL = 250;

const video = document.querySelector('video') as HTMLVideoElement;
const glances: Glance[] = [];
let driver: Driver;

/** Milliseconds from a command to the third frame that counts, or null if that never comes. */
function timeToThirdFrame(command: () => void, counts: (position: number) => boolean) {
  return new Promise<number | null>((resolve) => {
    const start = performance.now();
    let first: number | undefined;
    video.requestVideoFrameCallback(function shown(_, frame) {
      // A busy page misses callbacks, so the element's own count is used.
      if (counts(frame.mediaTime)) first ??= frame.presentedFrames;
      if (first !== undefined && frame.presentedFrames >= first + 2) {
        resolve(frame.presentationTime - start);
      } else video.requestVideoFrameCallback(shown);
    });
    setTimeout(() => resolve(null), PATIENCE);
    command();
  });
}

const viewer = {
  async create(name: string) {
    driver = await (DRIVERS[name] as (typeof DRIVERS)[string])(video);
  },
  /** Returns the date of the command, to compare with the origin's journal. */
  load(item: Item) {
    const date = Date.now();
    driver.load(item);
    return date;
  },
  start(item: Item) {
    // Frames of the item before do not count.
    let replaced = video.readyState === 0;
    video.addEventListener('emptied', () => (replaced = true), { once: true });
    return timeToThirdFrame(
      () => driver.load(item),
      () => replaced,
    );
  },
  seek: (target: number) =>
    timeToThirdFrame(
      () => driver.seekTo(target),
      (position) => Math.abs(position - target) < 2,
    ),
  preload: (item: Item) => void driver.preload?.(item),
  play: () => void driver.play(),
  pause: () => void driver.pause(),
  /** Starts to note what the element shows. */
  watch() {
    const glance = () =>
      glances.push({
        at: performance.now() / 1000,
        position: video.currentTime,
        height: video.videoHeight,
      });
    glance();
    setInterval(glance, GLANCE_INTERVAL);
  },
  glances: () => glances,
};

export type Viewer = typeof viewer;
Object.assign(window, { viewer });
