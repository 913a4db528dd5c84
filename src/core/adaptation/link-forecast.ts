import type { SelectionContext, TransferSample } from '../model/adaptation';
import { clamp, type BitsPerSecond, type Seconds } from '../model/units';
import type { Weights } from './weights';

/** What the next downloads can expect. */
export interface LinkForecast {
  /** The likely rate over the next few fragments. */
  readonly rate: BitsPerSecond;
  /** The rate of the latest download. */
  readonly latest: BitsPerSecond;
  readonly latency: Seconds;
  /** From 0 for a steady link to 1 for one that changes with every download. */
  readonly unrest: number;
  /** Real bytes for each byte that the manifest promised: many declare the peak, not the mean. */
  readonly sizeRatio: number;
}

/** Lower rates are all the same to a viewer, and would outweigh the rest in a mean of logarithms. */
const DEAD_LINK: BitsPerSecond = 10e3;

/** The body's rate. A small body can arrive in one piece, which says little, hence the floor. */
export function rateOf({ bytes, elapsed, latency }: TransferSample): BitsPerSecond {
  return Math.max((bytes * 8) / Math.max(elapsed - latency, elapsed / 4, 0.001), DEAD_LINK);
}

export function forecastLink(
  { samples, bandwidth }: Pick<SelectionContext, 'samples' | 'bandwidth'>,
  weights: Weights,
): LinkForecast {
  const last = samples[samples.length - 1];
  if (!last) return { rate: bandwidth, latest: bandwidth, latency: 0, unrest: 0, sizeRatio: 1 };

  let logRates = 0;
  let count = 0;
  let real = 0;
  let nominal = 0;
  let changes = 0;
  let previous: number | undefined;
  for (const sample of samples) {
    const logRate = Math.log(rateOf(sample));
    // Capped, so that one step in a steady link does not pass for unrest.
    changes += Math.min(Math.abs(logRate - (previous ?? logRate)), weights.maxUnrest);
    previous = logRate;
    logRates = logRates * weights.memory + logRate;
    count = count * weights.memory + 1;
    if (sample.nominalBytes) {
      real += sample.bytes;
      nominal += sample.nominalBytes;
    }
  }
  const latest = rateOf(last);
  const blend =
    latest *
    Math.pow(Math.exp(logRates / count) / latest, weights.historyShare) *
    Math.pow(bandwidth / latest, weights.meterShare);
  return {
    // History smooths noise, but a link that has plainly improved is believed at once.
    rate: Math.max(blend, latest / weights.maxDoubt),
    latest,
    latency: last.latency,
    unrest: changes / samples.length / weights.maxUnrest,
    sizeRatio: nominal ? clamp(real / nominal, 0.7, 2) : 1,
  };
}
