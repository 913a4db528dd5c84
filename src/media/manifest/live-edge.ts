import { clamp, type Seconds, type TimeRange } from '../../core/model/units';

/** A live start moves back by at most this, to begin on a key frame with a whole fragment ahead. */
const LIVE_START_SNAP: Seconds = 2;
/** Starting this far behind the edge is a fair price for fragments that are already here. */
const PRELOAD_REACH: Seconds = 6;
/** Neither is worth starting closer than this to the back of the window. */
const WINDOW_MARGIN: Seconds = 4;
/** Audio and video fragments begin a frame or two apart, and a start should need one of each. */
export const BOUNDARY_MARGIN: Seconds = 0.1;

/**
 * Where live playback begins: where a preload did, or on the fragment that holds the edge. The
 * answer may lie `BOUNDARY_MARGIN` beyond an edge that is on a boundary.
 */
export function liveStart(
  { start, end }: TimeRange,
  lastFragment: TimeRange | undefined,
  preloaded: Seconds,
): Seconds {
  const safe = start + WINDOW_MARGIN;
  if (preloaded > Math.max(end - PRELOAD_REACH, safe)) return preloaded;
  const snapped = Number(lastFragment?.start) + BOUNDARY_MARGIN;
  return snapped > Math.max(end - LIVE_START_SNAP, safe) ? snapped : end;
}

/** Keeps the live edge clear of both the newest fragment and the back of a short window. */
export function liveDelay(wanted: Seconds, longestFragment: Seconds, window: Seconds): Seconds {
  const furthest = Math.max(window - 1.5 * longestFragment - 1, window / 2);
  return clamp(wanted, Math.min(2 * longestFragment + 1, furthest), furthest);
}
