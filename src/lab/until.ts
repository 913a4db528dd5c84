import { setTimeout as pause } from 'node:timers/promises';

export type Truthy<Value> = Exclude<Value, false | 0 | '' | null | undefined>;

export interface UntilOptions {
  /** In milliseconds. */
  readonly timeout?: number;
  /** Completes "Timed out waiting for…". Called only then. */
  readonly explain: () => string | Promise<string>;
}

const DEFAULT_TIMEOUT_MS = 30_000;
const POLL_INTERVAL_MS = 50;

/** Asks again and again, and gives the first answer that is truthy. */
export async function until<Value>(
  probe: () => Value | Promise<Value>,
  { timeout = DEFAULT_TIMEOUT_MS, explain }: UntilOptions,
): Promise<Truthy<Value>> {
  const deadline = performance.now() + timeout;
  for (;;) {
    const isLastTry = performance.now() >= deadline;
    const value = await probe();
    if (value) return value as Truthy<Value>;
    if (isLastTry) throw new Error(`Timed out after ${timeout} ms waiting for ${await explain()}`);
    await pause(POLL_INTERVAL_MS);
  }
}
