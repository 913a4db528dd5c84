import type { SeekSnap } from '../model/timeline';
import { clamp, type Seconds, type TimeRange } from '../model/units';

export interface SeekTarget {
  readonly position: Seconds | 'live-edge';
  readonly snap: SeekSnap;
}

export function landingOf(
  { position, snap }: SeekTarget,
  seekable: TimeRange,
  fragmentAt: (position: Seconds) => TimeRange | undefined,
): Seconds {
  if (position === 'live-edge') return seekable.end;
  const wanted = clamp(position, seekable.start, seekable.end);
  const fragment = snap === 'exact' ? undefined : fragmentAt(wanted);
  if (!fragment || fragment.start === wanted) return wanted;
  const { start, end } = fragment;
  const forward = snap === 'next' || (snap === 'nearest' && end - wanted < wanted - start);
  const boundaries = forward ? [end, start] : [start, end];
  return boundaries.find((at) => at >= seekable.start && at < seekable.end) ?? wanted;
}
