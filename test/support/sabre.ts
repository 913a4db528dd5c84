import { readdirSync, readFileSync } from 'node:fs';
import { defaultLoadErrorHandling } from '../../src/core/policies/load-error-handling';
import type { Policies } from '../../src/core/model/policies';
import { playTrace, type AdaptiveStream, type Trace } from '../../src/testing/simulation';
import { sharedPath } from './shared';

const read = (...path: string[]) => JSON.parse(readFileSync(sharedPath('traces', ...path), 'utf8'));

/** A set of the throughput traces that come with Sabre (github.com/UMass-LIDS/sabre). */
export function sabreTraces(set: '3g' | 'fcc-sd'): Trace[] {
  return readdirSync(sharedPath('traces', set))
    .sort()
    .map((file) =>
      read(set, file).map(
        (period: Record<'duration_ms' | 'bandwidth_kbps' | 'latency_ms', number>) => ({
          duration: period.duration_ms / 1000,
          bandwidth: period.bandwidth_kbps * 1000,
          latency: period.latency_ms / 1000,
        }),
      ),
    );
}

/** Sabre's film: ten minutes in 3 s fragments, with their real sizes at ten bitrates. */
export function sabreMovie(): AdaptiveStream {
  const movie = read('movie.json');
  return {
    bitrates: movie.bitrates_kbps.map((rate: number) => rate * 1000),
    fragmentDuration: movie.segment_duration_ms / 1000,
    sizes: movie.segment_sizes_bits.map((sizes: number[]) => sizes.map((bits) => bits / 8)),
  };
}

/** Means over a set of traces, each played with fresh policies. */
export async function scoreOnSabre(set: '3g' | 'fcc-sd', policies = (): Partial<Policies> => ({})) {
  const stream = sabreMovie();
  const traces = sabreTraces(set);
  const means = { score: 0, meanChange: 0, stalledShare: 0, meanBitrate: 0 };
  for (const trace of traces) {
    // One trace is dead for longer than the player waits by default, and Sabre's viewer never leaves.
    const loadErrorHandling = defaultLoadErrorHandling({ maxOutage: Infinity });
    const session = await playTrace({ trace, stream, loadErrorHandling, ...policies() });
    for (const key of Object.keys(means) as (keyof typeof means)[]) {
      means[key] += session[key] / traces.length;
    }
  }
  return means;
}
