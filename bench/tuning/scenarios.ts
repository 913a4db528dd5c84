import { adaptiveStream } from '../../src/testing/simulation/adaptive-stream';
import type { Trace } from '../../src/testing/simulation/trace';
import { sabreMovie, sabreTraces } from '../../test/support/sabre';
import type { Scenario } from './model';

export interface Suite {
  readonly name: string;
  readonly scenarios: readonly Scenario[];
  /** How much the suite counts in the search. */
  readonly weight: number;
  /** What a stall costs on top of the score, which alone forgives short ones. */
  readonly stallCost: number;
}

/** The same link, faster or slower, and joined part of the way through. */
function vary(trace: Trace, factor: number, skip: number): Trace {
  const start = Math.floor(trace.length * skip);
  return [...trace.slice(start), ...trace.slice(0, start)].map((period) => ({
    ...period,
    bandwidth: period.bandwidth * factor,
  }));
}

function steppingLinks(): Trace[] {
  const patterns = [[8, 1.5, 4, 0.7], [0.8, 6], [5, 0.6, 2.2], [1.3, 2.5, 10, 2], [2.4], [20, 1]];
  return [12, 20, 30, 45].flatMap((duration) =>
    patterns.map((rates) =>
      rates.map((rate) => ({ duration, bandwidth: rate * 1e6, latency: 0.08 })),
    ),
  );
}

/** Steady links that drop out without warning, as Wi-Fi does. */
function interruptedLinks(): Trace[] {
  return [1.2, 1.6, 2.1, 2.6, 3.2, 4.5].flatMap((rate) =>
    [4, 8, 12].map((gap) => [
      { duration: 35 + 3 * gap, bandwidth: rate * 1e6, latency: 0.04 },
      { duration: gap, bandwidth: 0 },
    ]),
  );
}

/** The search sees the even traces of each set, and the odd ones show whether it overfitted. */
export function suites(half: 'even' | 'odd' | 'all'): Suite[] {
  const pick = (traces: Trace[]) =>
    traces.filter((_, index) => half === 'all' || index % 2 === (half === 'odd' ? 1 : 0));
  const [mobile, broadband] = [pick(sabreTraces('3g')), pick(sabreTraces('fcc-sd'))];
  const movie = sabreMovie();
  const tv = adaptiveStream({ duration: 240, variation: 0.3 });
  const sparse = adaptiveStream({ bitrates: [0.3e6, 1e6, 3e6] });
  const dense = adaptiveStream({ bitrates: [0.3e6, 0.6e6, 1e6, 1.8e6, 3e6] });
  const suite = (name: string, weight: number, stallCost: number, scenarios: Scenario[]) => ({
    name,
    weight,
    stallCost,
    scenarios,
  });
  return [
    suite(
      '3g',
      2,
      0,
      mobile.map((trace) => ({ trace, stream: movie })),
    ),
    suite(
      '3g, varied',
      2,
      0,
      mobile.map((trace, n) => ({ trace: vary(trace, 1 + (n % 3) / 2, 0.5), stream: movie })),
    ),
    suite(
      'fcc-sd',
      1,
      0.02,
      broadband
        .filter((_, n) => half !== 'even' || n % 3 === 0)
        .map((trace) => ({ trace, stream: movie })),
    ),
    suite(
      'TV ladder',
      0.5,
      0.02,
      mobile.map((trace) => ({ trace: vary(trace, 3, 0.25), stream: tv, leavesEarly: true })),
    ),
    suite(
      'live',
      0.4,
      0.02,
      mobile.map((trace, n) => ({
        trace: vary(trace, 3, 0.7),
        stream: tv,
        liveDelay: 6 + (n % 3) * 5,
      })),
    ),
    suite(
      'steps',
      1,
      0.3,
      steppingLinks().map((trace, n) => ({
        trace,
        stream: n % 5 < 2 ? sparse : dense,
        leavesEarly: true,
      })),
    ),
    suite(
      'drop-outs',
      0.7,
      0.15,
      interruptedLinks().map((trace, n) => ({
        trace,
        stream: n % 2 ? sparse : dense,
        leavesEarly: true,
      })),
    ),
    suite(
      'live steps',
      0.3,
      0.1,
      steppingLinks().map((trace) => ({ trace, stream: dense, liveDelay: 8 })),
    ),
  ];
}
