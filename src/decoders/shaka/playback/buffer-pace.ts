import type { BufferLimits } from '../../../core/model/adaptation';
import type { Seconds } from '../../../core/model/units';
import type { DecoderStatus } from '../../../core/ports/decoder';
import type { Engine } from '../engine/engine';

/** Shaka sleeps this long when audio or video is a fragment ahead of the other, or at a live edge. */
const POLL_INTERVAL = { hungry: 0.1, fed: 0.75 };
/** A live buffer cannot reach the limit, so it counts as full at this. */
const FULL_WHILE_LIVE: Seconds = 4;

/** Gives Shaka the core's limits, and has it look for work often only while the buffer is low. */
export class BufferPace {
  private hungry = true;

  constructor(
    private readonly engine: Pick<Engine, 'configure'>,
    private readonly wishes: { readonly limits: BufferLimits },
  ) {}

  apply(): void {
    this.engine.configure(this.wishes.limits, POLL_INTERVAL[this.hungry ? 'hungry' : 'fed']);
  }

  review({ newestMedia, bufferedToEnd, bufferedAhead }: DecoderStatus): void {
    const full = newestMedia ? FULL_WHILE_LIVE : this.wishes.limits.ahead - 1;
    const hungry = !bufferedToEnd && bufferedAhead < (this.hungry ? full : full / 2);
    if (hungry === this.hungry) return;
    this.hungry = hungry;
    this.apply();
  }
}
