import type { Cancel, Seconds } from '../core/model/units';
import type { Clock } from '../core/ports/clock';

interface Timer {
  readonly at: Seconds;
  readonly task: () => void;
}

/** The time of day at which a fake clock starts: noon UTC on 1 June 2026. */
export const FAKE_EPOCH = Date.UTC(2026, 5, 1, 12);

// Enough turns for the longest promise chain between two timers: a request through interceptors.
const PROMISE_TURNS = 60;

/** Lets pending promise callbacks run, with no real time passing. */
export async function settle(): Promise<void> {
  for (let turn = 0; turn < PROMISE_TURNS; turn++) await Promise.resolve();
}

/** Time that passes only when a test says so. */
export class FakeClock implements Clock {
  private time = 0;
  private timers: Timer[] = [];

  get pendingTimers(): number {
    return this.timers.length;
  }

  now(): Seconds {
    return this.time;
  }

  after(delay: Seconds, task: () => void): Cancel {
    const timer = { at: this.time + Math.max(0, delay), task };
    const later = this.timers.findIndex((other) => other.at > timer.at);
    this.timers.splice(later < 0 ? this.timers.length : later, 0, timer);
    return () => {
      this.timers = this.timers.filter((other) => other !== timer);
    };
  }

  /** Runs the timers that fall due, in order. */
  advance(duration: Seconds): void {
    const end = this.time + duration;
    while (this.runNextBefore(end));
    this.time = end;
  }

  /** As `advance`, and lets promises settle after each timer: use it where requests are made. */
  async elapse(duration: Seconds): Promise<void> {
    const end = this.time + duration;
    do await settle();
    while (this.runNextBefore(end));
    this.time = end;
  }

  private runNextBefore(end: Seconds): boolean {
    const timer = this.timers[0];
    if (!timer || timer.at > end) return false;
    this.timers.shift();
    this.time = timer.at;
    timer.task();
    return true;
  }
}
