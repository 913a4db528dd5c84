import type { Seconds } from '../model/units';
import type { Clock } from '../ports/clock';

export interface TimingOptions {
  /** Defaults to the date, which a TV may change while it plays. */
  readonly clock?: Pick<Clock, 'now'>;
}

/** Returns a function that tells the time since this call. */
export function startStopwatch({ clock }: TimingOptions): () => Seconds {
  const now = (): Seconds => clock?.now() ?? Date.now() / 1000;
  const start = now();
  return () => now() - start;
}
