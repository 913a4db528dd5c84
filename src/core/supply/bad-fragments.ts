import type { PlayerError } from '../model/errors';
import type { MediaRequest } from '../model/requests';
import type { Seconds, TimeRange } from '../model/units';

export interface BadFragment {
  readonly time: TimeRange;
  readonly cause: PlayerError;
}

// Audio and video fragments do not end at quite the same time.
const SLACK: Seconds = 0.3;

/** The stretches of an item that cannot be had or played, and that playback must jump over. */
export class BadFragments {
  private all: readonly BadFragment[] = [];

  add(fragment: BadFragment): void {
    this.all = this.all.concat(fragment);
  }

  holds({ kind, time }: MediaRequest): boolean {
    if (kind !== 'fragment' || !time) return false;
    return this.all.some(
      (bad) => time.start > bad.time.start - SLACK && time.end < bad.time.end + SLACK,
    );
  }

  /** The one that stops a buffer which ends here from growing. */
  blocking(bufferEnd: Seconds): BadFragment | undefined {
    return this.all.find(({ time }) => bufferEnd > time.start - SLACK && bufferEnd < time.end);
  }

  /** It may be whole by the time that anyone comes back to it. */
  forget(fragment: BadFragment): void {
    this.all = this.all.filter((other) => other !== fragment);
  }

  clear(): void {
    this.all = [];
  }
}
