import type { Seconds, TimeRange } from '../../../core/model/units';
import type { EngineTransfer } from '../../../media/transport/engine-transfer';
import { isRestricted, type KeyStatuses } from '../../../smooth';
import { barVariants } from '../smooth';
import type { EngineRequest, Presentation, Stream } from '../engine/engine';
import { timeOf } from '../tracks/traits';

/** A decoder reads this far ahead, and then waits for a key until it is flushed. */
const READ_AHEAD: Seconds = 0.5;
/** More fragments than any buffer holds. */
const KEPT = 256;

/**
 * When a key turns out to be restricted, Shaka empties the whole buffer if the current rung needs it,
 * and nothing if another does. This finds how much must go: all from the first fragment under it.
 */
export class RestrictedKeys {
  private fetched: { readonly stream: Stream; readonly time: TimeRange }[] = [];
  private dropLatest?: () => void;

  /** Takes note of a request, and makes it one that can be dropped. */
  watch({ stream, reference }: EngineRequest, transfer: EngineTransfer): EngineTransfer {
    if (stream?.type !== 'video' || !stream.encrypted || !reference) return transfer;
    const time = timeOf(reference);
    // Shaka fills the buffer in order, so whatever came later than this has been dropped.
    const earlier = this.fetched.filter((other) => other.time.start < time.start);
    this.fetched = earlier.slice(-KEPT).concat({ stream, time });
    const response: EngineTransfer['response'] = new Promise((resolve, reject) => {
      transfer.response.then(resolve, reject);
      this.dropLatest = () => {
        resolve(undefined);
        transfer.cancel();
      };
    });
    return { response, cancel: () => transfer.cancel() };
  }

  /** Bars the variants under restricted keys. Returns nothing if there is no need to switch. */
  review(
    { variants }: Presentation,
    statuses: KeyStatuses,
    position: Seconds,
  ): { keepBuffered?: Seconds } | undefined {
    const isNews = barVariants(variants, (keyId) => isRestricted(statuses[keyId]));
    const isBarred = (stream: Stream): boolean =>
      !variants.some(({ video, allowedByKeySystem }) => video === stream && allowedByKeySystem);
    if (variants.every(({ allowedByKeySystem }) => allowedByKeySystem)) return undefined;
    const first = this.fetched.find(({ stream, time }) => time.end > position && isBarred(stream));
    if (!first) return isNews ? {} : undefined;
    this.fetched = this.fetched.slice(0, this.fetched.indexOf(first));
    // Shaka would finish its download first, and only then count from the position.
    this.dropLatest?.();
    const playable = first.time.start - position;
    return { keepBuffered: playable > READ_AHEAD ? playable : 0 };
  }
}
