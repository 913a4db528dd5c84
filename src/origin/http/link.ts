import { setTimeout as sleep } from 'node:timers/promises';

export interface LinkShape {
  /** Bits a second, shared by all connections. 0 stalls them. Unlimited when left out. */
  readonly bandwidth?: number;
  /** Seconds before each response starts. */
  readonly latency?: number;
}

const SLICE_MS = 10;
/** A timer that fires this late costs no throughput, so a busy machine keeps the rate. */
const CATCH_UP_MS = 100;

/** One bottleneck, on which transfers take turns to send a slice. */
export class Link {
  private current: LinkShape = {};
  private busyUntilMs = 0;

  /** Replaces the shape, for the transfers under way too. */
  shape(shape: LinkShape): void {
    this.current = shape;
  }

  async roundTrip(signal: AbortSignal): Promise<void> {
    const { latency } = this.current;
    if (latency) await sleep(latency * 1000, undefined, { signal });
  }

  /** Yields each slice of `body` once the link has had the time to carry it. */
  async *carry(body: Uint8Array, signal: AbortSignal): AsyncGenerator<Uint8Array> {
    for (let sent = 0; sent < body.length;) {
      const bytesPerMs = (this.current.bandwidth ?? Infinity) / 8000;
      if (!(bytesPerMs > 0)) {
        await sleep(SLICE_MS, undefined, { signal });
        continue;
      }
      const slice = body.subarray(sent, sent + Math.ceil(bytesPerMs * SLICE_MS));
      const now = performance.now();
      const earliest = sent === 0 ? now : now - CATCH_UP_MS;
      this.busyUntilMs = Math.max(this.busyUntilMs, earliest) + slice.length / bytesPerMs;
      if (this.busyUntilMs > now) await sleep(this.busyUntilMs - now, undefined, { signal });
      yield slice;
      sent += slice.length;
    }
  }
}
