import type { Cancel, Seconds, TimeRange } from '../../core/model/units';
import type { Clock } from '../../core/ports/clock';

export interface ElementState {
  readonly position: Seconds;
  readonly duration: Seconds;
  readonly readyState: number;
  readonly paused: boolean;
  readonly speed: number;
  readonly seeking: boolean;
  readonly ended: boolean;
  readonly buffered: readonly TimeRange[];
  readonly seekable: readonly TimeRange[];
  readonly width: number;
  readonly height: number;
  readonly decodedFrames: number;
  readonly droppedFrames: number;
}

/** A media element, as a decoder uses it. */
export interface MediaElement {
  play(): Promise<void>;
  pause(): void;
  moveTo(position: Seconds): void;
  setSpeed(speed: number): void;
  read(): ElementState;
}

const EVENTS =
  'emptied loadedmetadata canplay canplaythrough play pause waiting seeking seeked ended progress durationchange resize';
/** An engine that will not shut down must not keep the screen black for ever. */
const HAND_OVER_LIMIT: Seconds = 10;

const handOvers = new WeakMap<HTMLMediaElement, Promise<unknown>>();

/** Runs the attaching and destroying of engines on one element in turn, across decoders too. */
export function inTurn(
  element: HTMLMediaElement,
  clock: Clock,
  step: () => unknown,
): Promise<unknown> {
  const earlier = handOvers.get(element) ?? Promise.resolve();
  const done = earlier.then(step);
  const over = new Promise((resolve) => {
    void earlier.then(() => {
      let cancel: Cancel;
      const finish = (): void => resolve(cancel());
      // Counted a second at a time, since a hidden app is frozen, and a long timer would be overdue.
      const wait = (left: Seconds): void => {
        cancel = clock.after(1, () => (left > 1 ? wait(left - 1) : finish()));
      };
      wait(HAND_OVER_LIMIT);
      done.then(finish, finish);
    });
  });
  handOvers.set(element, over);
  return done;
}

export function watchElement(element: HTMLMediaElement, listener: (event: Event) => void): Cancel {
  const names = EVENTS.split(' ');
  names.forEach((name) => element.addEventListener(name, listener));
  return () => names.forEach((name) => element.removeEventListener(name, listener));
}

export function mediaElement(element: HTMLMediaElement): MediaElement {
  return {
    play: () => Promise.resolve(element.play()),
    pause: () => element.pause(),
    moveTo: (position) => void (element.currentTime = position),
    // An engine and the element both fall back to the default rate, at a load and at the live edge.
    setSpeed: (speed) => void (element.playbackRate = element.defaultPlaybackRate = speed),
    read: () => readElement(element),
  };
}

function readElement(element: HTMLMediaElement & Partial<HTMLVideoElement>): ElementState {
  const quality = element.getVideoPlaybackQuality?.();
  return {
    position: element.currentTime,
    duration: element.duration,
    readyState: element.readyState,
    paused: element.paused,
    speed: element.playbackRate,
    seeking: element.seeking,
    ended: element.ended,
    buffered: listed(element.buffered),
    seekable: listed(element.seekable),
    width: element.videoWidth ?? 0,
    height: element.videoHeight ?? 0,
    decodedFrames: quality?.totalVideoFrames ?? 0,
    droppedFrames: quality?.droppedVideoFrames ?? 0,
  };
}

function listed(ranges: TimeRanges): TimeRange[] {
  const list: TimeRange[] = [];
  for (let i = 0; i < ranges.length; i++) list.push({ start: ranges.start(i), end: ranges.end(i) });
  return list;
}

export const endOf = (ranges: readonly TimeRange[]): Seconds => ranges[ranges.length - 1]?.end ?? 0;
