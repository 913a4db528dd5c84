import type { Cancel } from '../core/model/units';

/** Calls an API that this device may lack, or may refuse for want of a privilege. */
export function attempt<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

/** Joins several things to undo, so that one that throws does not strand the rest. */
export function cancelAll(cancels: readonly (Cancel | undefined)[]): Cancel {
  return () => cancels.forEach((cancel) => attempt(() => cancel?.()));
}
