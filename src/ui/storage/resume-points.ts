import { readStored, updateStored } from '../../core/ports/stored';
import type { Seconds } from '../../core/model/units';
import type { Persistence } from '../../core/ports/persistence';
import { isRecord } from '../json/fields';

export interface ResumePoint {
  readonly id: string;
  readonly position: Seconds;
  readonly duration: Seconds;
}

const KEY = 'smp-tv.resume';
const VERSION = 1;
const MAX_POINTS = 100;

/** How much of either end does not count as being part-way through. */
const MARGIN_FRACTION = 0.05;
const MAX_START_MARGIN: Seconds = 10;
const MAX_END_MARGIN: Seconds = 120;

/** Where the viewer left each programme. They last the launch even if the store refuses them. */
export class ResumePoints {
  private points: readonly ResumePoint[] = [];
  private readonly byId = new Map<string, ResumePoint>();

  constructor(private readonly persistence: Persistence) {
    const { points } = readStored(persistence, KEY, VERSION);
    if (Array.isArray(points)) this.keep(points.filter(isResumePoint));
  }

  /** The latest first. */
  get all(): readonly ResumePoint[] {
    return this.points;
  }

  find(id: string): ResumePoint | undefined {
    return this.byId.get(id);
  }

  /** A programme that has barely begun, or has reached its credits, is forgotten. */
  record(point: ResumePoint): void {
    const margin = point.duration * MARGIN_FRACTION;
    const partWay =
      point.position >= Math.min(margin, MAX_START_MARGIN) &&
      point.duration - point.position > Math.min(margin, MAX_END_MARGIN);
    if (!partWay && !this.find(point.id)) return;
    const others = this.points.filter(({ id }) => id !== point.id);
    this.keep(partWay ? [point, ...others] : others);
    updateStored(this.persistence, KEY, VERSION, { points: this.points });
  }

  private keep(points: readonly ResumePoint[]): void {
    this.points = points.slice(0, MAX_POINTS);
    this.byId.clear();
    for (const point of this.points) this.byId.set(point.id, point);
  }
}

function isResumePoint(value: unknown): value is ResumePoint {
  if (!isRecord(value)) return false;
  const { id, position, duration } = value;
  const typed = typeof position === 'number' && typeof duration === 'number';
  return typeof id === 'string' && typed && position >= 0 && position < duration;
}
