import type { Clock } from '../core/ports/clock';

// A longer delay overflows `setTimeout`, which then fires at once.
const LONGEST_DELAY_MS = 0x7fffffff;

/** Real time. It avoids `Date`, which jumps when a TV sets its clock after a cold start. */
export const systemClock: Clock = {
  now: () => performance.now() / 1000,
  after(delay, task) {
    const timer = setTimeout(task, Math.min(Math.ceil(delay * 1000), LONGEST_DELAY_MS));
    return () => clearTimeout(timer);
  },
};
