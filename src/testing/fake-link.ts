import type { BitsPerSecond, Bytes, Cancel, Seconds } from '../core/model/units';
import type { Clock } from '../core/ports/clock';

/** A figure that is fixed, or that follows the clock. */
export type Varying<Value> = Value | ((now: Seconds) => Value);

export interface LinkShape {
  /** Shared between the transfers under way. Unlimited by default. */
  readonly bandwidth?: Varying<BitsPerSecond>;
  /** Before each first byte. */
  readonly latency?: Varying<Seconds>;
}

interface Flow {
  sent: Bytes;
  readonly size: Bytes;
  readonly onProgress: (sent: Bytes) => void;
}

const STEP: Seconds = 0.1;

/** Moves bytes in virtual time. */
export class FakeLink {
  shape: LinkShape = {};
  private flows: readonly Flow[] = [];
  private step: { readonly from: Seconds; readonly rate: number; cancel: Cancel } | undefined;

  constructor(private readonly clock: Clock) {}

  get latency(): Seconds {
    return this.valueOf(this.shape.latency ?? 0);
  }

  /** Reports progress until all of `size` is sent. */
  send(size: Bytes, onProgress: (sent: Bytes) => void): Cancel {
    const flow = { sent: 0, size, onProgress };
    this.change(() => this.flows.concat(flow));
    return () => this.change(() => this.flows.filter((other) => other !== flow));
  }

  private change(newFlows: () => readonly Flow[]): void {
    const { step, clock } = this;
    if (step) {
      step.cancel();
      const bytes = step.rate === Infinity ? Infinity : step.rate * (clock.now() - step.from);
      for (const flow of this.flows) flow.sent = Math.min(flow.size, flow.sent + bytes);
    }
    this.flows = newFlows();
    this.step = undefined;
    if (this.flows.length === 0) return;
    const rate = this.valueOf(this.shape.bandwidth ?? Infinity) / 8 / this.flows.length;
    const toFirstEnd = Math.min(...this.flows.map(({ size, sent }) => (size - sent) / rate || 0));
    const cancel = clock.after(Math.min(STEP, toFirstEnd), () => this.report());
    this.step = { from: clock.now(), rate, cancel };
  }

  private report(): void {
    const { flows } = this;
    const isDone = ({ size, sent }: Flow): boolean => size - sent < 0.5;
    this.change(() => flows.filter((flow) => !isDone(flow)));
    for (const flow of flows) flow.onProgress(isDone(flow) ? flow.size : Math.floor(flow.sent));
  }

  private valueOf(figure: Varying<number>): number {
    return typeof figure === 'function' ? figure(this.clock.now()) : figure;
  }
}
