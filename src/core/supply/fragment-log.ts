import type { MediaRequest } from '../model/requests';
import type { Seconds, TimeRange } from '../model/units';

export interface LoadedFragment {
  readonly time: TimeRange;
  readonly trackType: MediaRequest['trackType'];
  readonly rungId: string | undefined;
}

// More than any buffer holds, of audio and video together.
const KEPT = 256;

/** Which fragments went to the decoder, and from which rung. */
export class FragmentLog {
  private fragments: LoadedFragment[] = [];

  get last(): LoadedFragment | undefined {
    return this.fragments[this.fragments.length - 1];
  }

  add(fragment: LoadedFragment): void {
    // Loading goes forward, so an earlier time means that what came after it has been dropped.
    const isReplaced = ({ trackType, time }: LoadedFragment): boolean =>
      trackType === fragment.trackType && time.start >= fragment.time.start;
    this.fragments = this.fragments.filter((old) => !isReplaced(old)).slice(-KEPT);
    this.fragments.push(fragment);
  }

  /** The fragments of rungs that are playing at a position or come after it. */
  ofRungsFrom(position: Seconds): LoadedFragment[] {
    return this.fragments.filter(({ rungId, time }) => rungId !== undefined && time.end > position);
  }

  clear(): void {
    this.fragments = [];
  }
}
