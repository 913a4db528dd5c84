import { PlayerError } from '../../core/model/errors';
import type { Seconds } from '../../core/model/units';
import { endOf, type ElementState } from './element';

/** Notices a duration that has fallen below what was once buffered, which only a new load undoes. */
export class CutShort {
  private furthest: Seconds = 0;

  check({ buffered, duration }: ElementState): PlayerError | undefined {
    this.furthest = Math.max(this.furthest, endOf(buffered));
    if (!(duration < this.furthest - 1)) return undefined;
    return new PlayerError('DECODING_FAILED', 'The stream was closed early, during a seek.');
  }
}
