import type { Cancel, Seconds } from '../../core/model/units';
import type { Clock } from '../../core/ports/clock';
import { maskText } from '../../core/utilities/mask';

const TIMEOUT: Seconds = 15;
const FIRST_DELAY: Seconds = 2;
const LONGEST_DELAY: Seconds = 120;

interface Outcomes<Value> {
  /** For every call that succeeds, however late, and even after the cancel. */
  succeeded(value: Value): void;
  /** For the first failure alone. `problem` follows the name of what was called. */
  failed(problem: string): void;
}

/** Calls a server until it answers, waiting ever longer after each rejection or hang. */
export function keepTrying<Value>(
  call: () => PromiseLike<Value>,
  clock: Clock,
  outcomes: Outcomes<Value>,
): Cancel {
  let failures = 0;
  let stopTimer: Cancel;
  const stop = (): void => {
    failures = Infinity;
    stopTimer();
  };
  const attempt = (): void => {
    const before = failures;
    const fail = (problem: string): void => {
      if (failures !== before) return;
      stopTimer();
      stopTimer = clock.after(Math.min(FIRST_DELAY * 2 ** failures++, LONGEST_DELAY), attempt);
      if (before === 0) outcomes.failed(problem);
    };
    stopTimer = clock.after(TIMEOUT, () => fail(`gave no answer in ${TIMEOUT} s`));
    new Promise<Value>((resolve) => resolve(call())).then(
      (value) => {
        stop();
        outcomes.succeeded(value);
      },
      (thrown: unknown) =>
        fail(thrown instanceof Error ? `failed (${maskText(thrown.message)})` : 'failed'),
    );
  };
  attempt();
  return stop;
}
