import { clamp } from '../../../core/model/units';

// Times here are milliseconds since 1970, and days are the TV's own, of 23 to 25 hours.

export const SLOT = 30 * 60 * 1000;
export const SPAN = 5 * SLOT;
/** How far out of sight one press may take the focus. */
const REACH = 2 * SLOT;
const DAY = 48 * SLOT;

export interface Stretch {
  readonly start: number;
  readonly end: number;
}

export function midnightOf(time: number, daysOn = 0): number {
  const date = new Date(time);
  return +new Date(date.getFullYear(), date.getMonth(), date.getDate() + daysOn);
}

export const daysBetween = (from: number, to: number): number =>
  Math.round((midnightOf(to) - midnightOf(from)) / DAY);

/** The half hour on the clock, which in Nepal is not that of UTC. */
const slotOf = (time: number): number => time - ((time - midnightOf(time)) % SLOT);

/** The hours that the guide shows, and the moment in them that has the focus. */
export class Viewport implements Stretch {
  start = 0;
  at = 0;
  now = 0;
  /** Until the viewer moves in time, it keeps up with the clock. */
  private followsNow = true;

  constructor(
    readonly daysBack: number,
    readonly daysAhead: number,
  ) {}

  get end(): number {
    return this.start + SPAN;
  }

  /** Of the focus, counting from today. */
  get day(): number {
    return daysBetween(this.now, this.at);
  }

  /** Call it before each drawing. */
  update(now: number): void {
    this.now = now;
    if (this.followsNow) this.show(now, slotOf(now) - SLOT);
    else this.show(this.at, this.start);
  }

  /** Moves the focus within what is shown. */
  rest({ start, end }: Stretch): void {
    const from = Math.max(start, this.start);
    const isOn = from <= this.now && this.now < Math.min(end, this.end);
    this.at = isOn ? this.now : from;
    this.followsNow = isOn && this.start === slotOf(this.now) - SLOT;
  }

  /** Moves the focus off one end of a cell, or along a long one. Returns whether there was room. */
  leave(cell: Stretch, step: number): boolean {
    const at =
      step > 0
        ? Math.min(cell.end, this.end + REACH)
        : Math.max(cell.start, this.start - REACH) - 1;
    const { start, end } = this.bounds;
    if (at < start || at >= end) return false;
    const isInView = at >= this.start && at < this.end - SLOT;
    this.go(at, isInView ? this.start : slotOf(at) - (step > 0 ? 2 : 1) * SLOT);
    return true;
  }

  scroll(slots: number): void {
    this.go(this.at + slots * SLOT, this.start + slots * SLOT);
  }

  /** To the same time of another day, or for today, to now. */
  goToDay(day: number): void {
    const date = new Date(this.at);
    const at = date.setDate(date.getDate() + clamp(day, -this.daysBack, this.daysAhead) - this.day);
    this.go(at, slotOf(this.start + at - this.at));
    this.followsNow = day === 0;
    this.update(this.now);
  }

  private get bounds(): Stretch {
    const { now, daysBack, daysAhead } = this;
    return { start: midnightOf(now, -daysBack), end: midnightOf(now, daysAhead + 1) };
  }

  private go(at: number, start: number): void {
    this.followsNow = false;
    this.show(at, start);
  }

  private show(at: number, start: number): void {
    const { bounds } = this;
    this.start = clamp(start, bounds.start, bounds.end - SPAN);
    this.at = clamp(at, this.start, this.end - 1);
  }
}
