import type { SelectionContext, TrackSelection } from '../model/adaptation';
import type { Rung } from '../model/tracks';
import type { Seconds } from '../model/units';
import { bestWithin } from './ladder';
import { forecastLink, rateOf, type LinkForecast } from './link-forecast';
import { WEIGHTS, type Weights } from './weights';

/** With nothing buffered the viewer is waiting, so the first fragment may take only this long. */
const FIRST_FRAGMENT_TIME: Seconds = 0.3;
/** More buffer than this makes the rule no bolder. */
const LONGEST_CUSHION: Seconds = 50;

/**
 * Buys picture quality with buffer. A fragment is worth the logarithm of its bitrate, and costs the
 * time that it takes to load, at a price that falls as the buffer fills.
 */
export function defaultTrackSelection(): TrackSelection {
  return weightedSelection(WEIGHTS);
}

export function weightedSelection(weights: Weights): TrackSelection {
  return {
    select(context) {
      const { rungs, current, bandwidth, bufferedAhead, fragmentDuration, speed } = context;
      if (!current && bufferedAhead <= 0) {
        // An estimate from an earlier launch may not hold today.
        const trust = context.samples.length > 0 ? 1 : 0.5;
        const share = trust * Math.min(FIRST_FRAGMENT_TIME / fragmentDuration, 0.5 / speed);
        return bestWithin(rungs, bandwidth * share);
      }
      const link = forecastLink(context, weights);
      const worth = appraiser(context, link, weights);
      return bestOf(rungs, (rung) => worth(rung, rung.bitrate * fragmentDuration * link.sizeRatio));
    },

    abandon(context, { loaded, total, elapsed, latency }) {
      const { rungs, current, fragmentDuration, speed } = context;
      // A server that has not answered yet may only be fetching the fragment itself.
      const evidence = loaded > 0 ? elapsed - latency : elapsed / 2;
      const patience = weights.abandonAfter + weights.patienceShare * context.bufferedAhead;
      if (!current || evidence < patience) return undefined;
      const sample = { bytes: loaded, elapsed, latency };
      const bitsToGo = (total - loaded) * 8;
      const toFinish = (bitsToGo / rateOf(sample)) * speed;
      if (toFinish < Math.min(fragmentDuration, context.bufferedAhead / 2)) return undefined;

      const samples = context.samples.concat(sample);
      const link = forecastLink({ samples, bandwidth: context.bandwidth }, weights);
      const worth = appraiser(context, link, weights);
      const best = bestOf(
        rungs.filter((rung) => rung.bitrate <= current.bitrate),
        (rung) =>
          rung.id === current.id
            ? worth(rung, bitsToGo) + weights.abandonCost
            : worth(rung, (total * 8 * rung.bitrate) / current.bitrate + link.latest * latency),
      );
      return best.id === current.id ? undefined : best;
    },

    keepBuffered(context, buffered) {
      const { current, speed, fragmentDuration } = context;
      if (!current) return undefined;
      const { latest, unrest } = forecastLink(context, weights);
      const load = (current.bitrate * speed) / latest;
      const cost =
        weights.replaceCost + weights.replaceLoadCost * load + weights.replaceUnrestCost * unrest;
      const nearest = Math.max(weights.keepAtLeast, 2 * fragmentDuration) * speed;
      // Everything beyond the cut is loaded again, so find the tail that gains most as a whole.
      let gain = 0;
      let bestGain = 0;
      let cut: Seconds | undefined;
      for (const { startsIn, rung } of buffered.slice().reverse()) {
        gain += Math.log(current.bitrate / rung.bitrate) - cost;
        if (startsIn < nearest || !(gain > bestGain)) continue;
        bestGain = gain;
        cut = startsIn;
      }
      return cut;
    },
  };
}

/** Gives the worth of having the next fragment at a rung, less the cost of loading so many bits. */
function appraiser(
  context: SelectionContext,
  link: LinkForecast,
  weights: Weights,
): (rung: Rung, bits: number) => number {
  const { current, bufferedAhead, fragmentDuration, speed, audioBitrate } = context;
  const spendable = Math.max(
    (link.rate / speed) * spendingFactor(context, link, weights) - audioBitrate,
    1,
  );
  const safeRate = Math.min(link.rate, link.latest);
  const safeTime = bufferedAhead * weights.safeBufferShare;
  return (rung, bits) => {
    const quality = Math.log(Math.max(rung.bitrate, 1));
    const step = current ? quality - Math.log(Math.max(current.bitrate, 1)) : 0;
    const loadTime = (link.latency + (bits + audioBitrate * fragmentDuration) / safeRate) * speed;
    return (
      quality -
      bits / fragmentDuration / spendable -
      step * (step > 0 ? weights.stepUpCost : -weights.stepDownCost) -
      (weights.stallCost * Math.max(loadTime - safeTime, 0)) / fragmentDuration
    );
  };
}

/** The bitrate to aim at, as a share of the link. Below 1 the buffer grows; above, it is spent. */
function spendingFactor(context: SelectionContext, link: LinkForecast, weights: Weights): number {
  const { bufferedAhead, fragmentDuration, maxBuffer } = context;
  const { distanceToLiveEdge = Infinity, distanceToEnd = Infinity } = context;
  const fill = Math.min(bufferedAhead / Math.min(maxBuffer, distanceToLiveEdge), 1) || 0;
  const cushion = Math.min(bufferedAhead / context.speed, LONGEST_CUSHION);
  // A short live buffer can never hold the reserve, so there a full one has to do.
  const safety = Math.min(Math.max(cushion / weights.reserve, fill), 1);
  // Once the buffer is full the link stands idle, and saving gains nothing.
  const full = Math.pow(fill, 6);
  const toLoad = Math.max(distanceToEnd - bufferedAhead, fragmentDuration);
  return (
    (weights.spendWhenEmpty * (1 - safety) + weights.spendWhenSafe * safety) *
    Math.exp(
      weights.spendPerSecond * cushion +
        (weights.spendWhenFull * full * cushion) / LONGEST_CUSHION -
        weights.saveWhenRestless * link.unrest * (1 - full),
    ) *
    (1 + (weights.spendNearEnd * bufferedAhead) / toLoad)
  );
}

function bestOf(rungs: readonly Rung[], worth: (rung: Rung) => number): Rung {
  const worths = rungs.map(worth);
  const most = Math.max(...worths);
  const tied = rungs.filter((_rung, index) => worths[index] === most);
  return tied.length ? bestWithin(tied, (tied[0] as Rung).bitrate) : (rungs[0] as Rung);
}
