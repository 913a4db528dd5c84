import type { Seconds } from '../../core/model/units';
import { isRecord } from '../json/fields';

export interface ResumePoint {
  readonly id: string;
  readonly position: Seconds;
  readonly duration: Seconds;
}

/** How much of either end does not count as being part-way through. */
const MARGIN_FRACTION = 0.05;
const MAX_START_MARGIN: Seconds = 10;
const MAX_END_MARGIN: Seconds = 120;

export function isFinished({ position, duration }: ResumePoint): boolean {
  return duration - position <= Math.min(duration * MARGIN_FRACTION, MAX_END_MARGIN);
}

export function isPartWay(point: ResumePoint): boolean {
  const margin = Math.min(point.duration * MARGIN_FRACTION, MAX_START_MARGIN);
  return point.position >= margin && !isFinished(point);
}

export function isResumePoint(value: unknown): value is ResumePoint {
  if (!isRecord(value)) return false;
  const { id, position, duration } = value;
  const typed = typeof position === 'number' && typeof duration === 'number';
  return typeof id === 'string' && typed && position >= 0 && duration > 0;
}
