import type { Seconds } from '../../../core/model/units';
import type { Clock } from '../../../core/ports/clock';
import { endOf, type ElementState } from '../../../media/element/element';
import type { EngineTransfer } from '../../../media/transport/engine-transfer';

/** Longer than a slow TV takes to clear a buffer, or to append a fragment. */
const PATIENCE: Seconds = 2;

/**
 * Shaka stops loading a stream for good if its timer fires while a seek is clearing it, which a
 * change of audio group brings about. Nor does it fill a hole in a buffer.
 * This notices a seek for which nothing is being loaded.
 */
export class IdleSeek {
  private readonly open = new Set<EngineTransfer>();
  private busyAt: Seconds = 0;
  private told = false;

  constructor(private readonly clock: Clock) {}

  watch(transfer: EngineTransfer, isManifest: boolean): EngineTransfer {
    const close = (): void => {
      // A live manifest is refreshed whatever becomes of the streams.
      if (this.open.delete(transfer) && !isManifest) this.busyAt = this.clock.now();
    };
    this.open.add(transfer);
    transfer.response.then(close, close);
    return { response: transfer.response, cancel: () => (close(), transfer.cancel()) };
  }

  /** True at most once for each seek. */
  isStuck({ seeking, position, buffered }: ElementState): boolean {
    const now = this.clock.now();
    const isAmid = Number(buffered[0]?.start) <= position && endOf(buffered) > position;
    const isWaiting = seeking && !isAmid;
    if (!isWaiting) [this.busyAt, this.told] = [now, false];
    if (this.told || this.open.size > 0 || now - this.busyAt < PATIENCE) return false;
    return (this.told = true);
  }
}
