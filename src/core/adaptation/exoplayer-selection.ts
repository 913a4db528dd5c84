import type { SelectionContext, TrackSelection } from '../model/adaptation';
import type { Rung } from '../model/tracks';
import type { BitsPerSecond, Seconds } from '../model/units';
import { bestWithin } from './ladder';

export interface ExoPlayerSelectionOptions {
  /** The share of the estimate that may be spent. Default 0.7. */
  readonly bandwidthFraction?: number;
  /** A step up needs this much buffered. Default 10 s. */
  readonly minBufferToStepUp?: Seconds;
  /** Near the live edge it needs only this share of what can be buffered. Default 0.75. */
  readonly liveFractionToStepUp?: number;
  /** There is no step down while this much is buffered. Default 25 s. */
  readonly maxBufferToStepDown?: Seconds;
  /** After a step up, media nearer than this is never discarded. Default 25 s. */
  readonly minBufferToRetain?: Seconds;
  /** Only pictures up to this size are discarded. Default 1279 by 719. */
  readonly maxWidthToDiscard?: number;
  readonly maxHeightToDiscard?: number;
  /** A download is judged once its body has been arriving for this long. Default 0.5 s. */
  readonly minElapsedToAbandon?: Seconds;
}

/** ExoPlayer's `AdaptiveTrackSelection`, which also abandons a download that would stall. */
export function exoPlayerTrackSelection(options: ExoPlayerSelectionOptions = {}): TrackSelection {
  const {
    bandwidthFraction = 0.7,
    minBufferToStepUp = 10,
    liveFractionToStepUp = 0.75,
    maxBufferToStepDown = 25,
    minBufferToRetain = 25,
    maxWidthToDiscard = 1279,
    maxHeightToDiscard = 719,
    minElapsedToAbandon = 0.5,
  } = options;

  const ideal = ({ rungs, speed, audioBitrate }: SelectionContext, rate: BitsPerSecond): Rung =>
    bestWithin(rungs, (rate * bandwidthFraction) / speed - audioBitrate);

  return {
    select(context) {
      const { current, bufferedAhead, fragmentDuration, distanceToLiveEdge = Infinity } = context;
      const rung = ideal(context, context.bandwidth);
      if (!current) return rung;
      if (rung.bitrate < current.bitrate) {
        return bufferedAhead >= maxBufferToStepDown ? current : rung;
      }
      const reachable = Math.min(distanceToLiveEdge, context.maxBuffer) - fragmentDuration;
      const needed = Math.min(minBufferToStepUp, reachable * liveFractionToStepUp);
      return bufferedAhead < needed ? current : rung;
    },

    abandon(context, { loaded, total, elapsed, latency }) {
      if (!context.current || elapsed - latency < minElapsedToAbandon) return undefined;
      const rate = (loaded * 8) / (elapsed - latency);
      const toFinish = ((total - loaded) * 8) / rate;
      if (toFinish <= context.bufferedAhead / context.speed) return undefined;
      const rung = ideal(context, rate);
      const toReplace = latency + (total * 8 * rung.bitrate) / context.current.bitrate / rate;
      return toReplace < toFinish ? rung : undefined;
    },

    keepBuffered({ current, speed }, buffered) {
      if (!current) return undefined;
      const maxHeight = Math.min(maxHeightToDiscard, (current.height ?? 0) - 1);
      return buffered.find(
        ({ startsIn, rung: { bitrate, width = Infinity, height = Infinity } }) =>
          startsIn / speed >= minBufferToRetain &&
          bitrate < current.bitrate &&
          width <= maxWidthToDiscard &&
          height <= maxHeight,
      )?.startsIn;
    },
  };
}
