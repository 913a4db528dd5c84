import type { BitsPerSecond, Seconds } from '../../core/model/units';

/** A stretch of time in which a link does not change. */
export interface TracePeriod {
  readonly duration: Seconds;
  readonly bandwidth: BitsPerSecond;
  /** From a request to its first byte. Default 0. */
  readonly latency?: Seconds;
}

/** A link over time. It repeats when it runs out. */
export type Trace = readonly TracePeriod[];

/** Looks up a trace's period, and when that ends, for times that never go back. */
export function traceCursor(trace: Trace): (time: Seconds) => TracePeriod & { end: Seconds } {
  const valid = ({ duration, bandwidth }: TracePeriod): boolean => duration > 0 && bandwidth >= 0;
  if (!trace.every(valid) || !trace.some(({ bandwidth }) => bandwidth > 0)) {
    throw new Error('A trace needs periods with a positive duration, and some bandwidth.');
  }
  let index = 0;
  let current = { duration: 0, bandwidth: 0, latency: 0, end: 0 };
  return (time) => {
    while (time >= current.end) {
      const { duration, bandwidth, latency = 0 } = trace[index++ % trace.length] as TracePeriod;
      current = { duration, bandwidth, latency, end: current.end + duration };
    }
    return current;
  };
}
