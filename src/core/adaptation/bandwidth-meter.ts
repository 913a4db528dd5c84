import type { BandwidthMeter } from '../model/adaptation';
import type { BitsPerSecond, Bytes, Seconds } from '../model/units';
import type { Persistence } from '../ports/persistence';
import { rememberedEstimate } from './remembered-estimate';

export interface SlidingMedianMeterOptions {
  /** Where to keep the estimate for the next launch. */
  readonly persistence?: Persistence;
  /** Used while nothing is measured or remembered. Default 1 Mbit/s. */
  readonly initialEstimate?: BitsPerSecond;
  /** How much is kept, where a sample weighs the square root of its bytes. Default 2000. */
  readonly maxWeight?: number;
  /** Samples count once they add up to this long (default 2 s) or to `minBytes`. */
  readonly minElapsed?: Seconds;
  /** Default 512 KiB. */
  readonly minBytes?: Bytes;
}

interface Weighted {
  readonly rate: BitsPerSecond;
  weight: number;
}

/** The weighted median of the latest downloads, which one freak sample cannot move. */
export function slidingMedianMeter(options: SlidingMedianMeterOptions = {}): BandwidthMeter {
  const { initialEstimate = 1e6, maxWeight = 2000, minElapsed = 2, minBytes = 524288 } = options;
  const memory = options.persistence && rememberedEstimate(options.persistence);
  const samples: Weighted[] = [];
  let estimate = memory?.recalled ?? initialEstimate;
  let totalElapsed = 0;
  let totalBytes = 0;

  return {
    estimate: () => estimate,
    addSample({ bytes, elapsed }) {
      const rate = (bytes * 8) / elapsed;
      if (!(bytes > 0 && rate > 0 && isFinite(rate))) return;
      samples.push({ rate, weight: Math.sqrt(bytes) });
      trim(samples, maxWeight);
      totalElapsed += elapsed;
      totalBytes += bytes;
      if (totalElapsed < minElapsed && totalBytes < minBytes) return;
      estimate = median(samples) ?? estimate;
      memory?.update(estimate);
    },
  };
}

function weightOf(samples: readonly Weighted[]): number {
  return samples.reduce((sum, { weight }) => sum + weight, 0);
}

function trim(samples: Weighted[], maxWeight: number): void {
  let excess = weightOf(samples) - maxWeight;
  while (samples[0] && samples[0].weight <= excess) {
    excess -= samples[0].weight;
    samples.shift();
  }
  if (samples[0] && excess > 0) samples[0].weight -= excess;
}

function median(samples: readonly Weighted[]): BitsPerSecond | undefined {
  let toGo = weightOf(samples) / 2;
  return samples
    .slice()
    .sort((a, b) => a.rate - b.rate)
    .find(({ weight }) => (toGo -= weight) <= 0)?.rate;
}
