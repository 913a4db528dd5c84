import type { Cancel, Seconds } from '../model/units';

/** The core's only source of time, so that tests can run hours in an instant. */
export interface Clock {
  /** Counts from any origin and never goes back, whatever happens to the TV's date. */
  now(): Seconds;
  after(delay: Seconds, task: () => void): Cancel;
}
