import type shaka from 'shaka-player';
import type { Presentation } from '../../../smooth';
import type { PlayerInterface, Shaka } from './shaka-types';

/** Shaka's timeline cannot be given our dates: its compiled build renames the field that holds one. */
const presentations = new WeakMap<object, Presentation>();

/** When what is at a position of a live Smooth stream went out, in seconds since 1970. */
export function smoothDateAt(timeline: object, position: number): number | undefined {
  return presentations.get(timeline)?.dateAt(position);
}

/** Seconds on a clock that setting the TV's date does not move. */
export function steadyNow(): number {
  return performance.now() / 1000;
}

export function createTimeline(
  lib: Shaka,
  presentation: Presentation,
): shaka.media.PresentationTimeline {
  const { window, fragmentDuration } = presentation;
  const began = window
    ? Math.max(0, Date.now() / 1000 - presentation.advance(steadyNow()).end - window.delay)
    : null;
  const timeline = new lib.media.PresentationTimeline(began, 0, false, fragmentDuration);
  presentations.set(timeline, presentation);
  syncTimeline(timeline, presentation, Infinity);
  return timeline;
}

/** Makes Shaka's timeline, which runs on the date, show the presentation's window. */
export function syncTimeline(
  timeline: shaka.media.PresentationTimeline,
  presentation: Presentation,
  position: number,
): void {
  const { window } = presentation;
  timeline.setStatic(!window);
  if (!window) {
    timeline.setSegmentAvailabilityDuration(Infinity);
    timeline.setDuration(presentation.duration);
    return;
  }
  const { start, end } = presentation.advance(steadyNow());
  const newest = end + window.delay;
  const zero = (timeline.getPresentationStartTime() ?? 0) + timeline.getMaxSegmentDuration();
  timeline.setClockOffset((zero + newest) * 1000 - Date.now());
  timeline.setDelay(window.delay);
  timeline.setUserSeekStart(start);
  // Shaka needs the window's length to put a player that has fallen out safely inside it again.
  // Otherwise it is withheld, lest a jump of the date drag the start, and the viewer, along.
  timeline.setSegmentAvailabilityDuration(position < start + 1 ? newest - start : Infinity);
}

/**
 * Gives the element a duration once a live event has ended, without which it seeks no further than
 * its buffer. It refuses one that would cut off a frame, and one track may run on past the end, so
 * this has a margin. The end of the stream sets the exact one.
 */
export function endLiveEvent(
  timeline: shaka.media.PresentationTimeline,
  player: Pick<PlayerInterface, 'updateDuration'>,
): void {
  const duration = timeline.getDuration();
  timeline.setDuration(duration + 3 * timeline.getMaxSegmentDuration());
  player.updateDuration();
  timeline.setDuration(duration);
}
