import type { BitsPerSecond } from '../model/units';
import type { Persistence } from '../ports/persistence';
import { readStored, updateStored } from '../ports/stored';

const KEY = 'bandwidth';
const VERSION = 1;
// A TV's storage is flash, written synchronously, so only a real change is worth a write.
const CHANGE_WORTH_WRITING = 1.25;
const UPDATES_BETWEEN_WRITES = 30;

export interface RememberedEstimate {
  /** What the last launch left, if it can be read. */
  readonly recalled: BitsPerSecond | undefined;
  update(estimate: BitsPerSecond): void;
}

export function rememberedEstimate(persistence: Persistence): RememberedEstimate {
  const { estimate: found } = readStored(persistence, KEY, VERSION);
  const recalled = typeof found === 'number' && found > 0 && isFinite(found) ? found : undefined;
  let stored = recalled ?? 0;
  let updatesToSkip = 0;
  let pause = 1;
  return {
    recalled,
    update(estimate) {
      if (updatesToSkip-- > 0) return;
      if (Math.max(estimate / stored, stored / estimate) < CHANGE_WORTH_WRITING) return;
      updateStored(persistence, KEY, VERSION, { estimate: Math.round(estimate) });
      stored = estimate;
      // The first estimates of a launch are rough, so their corrections may follow sooner.
      updatesToSkip = pause;
      pause = Math.min(pause * 2, UPDATES_BETWEEN_WRITES);
    },
  };
}
