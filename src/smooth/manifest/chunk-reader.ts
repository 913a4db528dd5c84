import { badManifest } from '../errors';
import type { Attributes } from '../text/xml';
import { readInteger, readTime } from './attributes';
import { FragmentList } from './fragment-list';
import { addTicks, type Ticks, ticksBetween, ZERO_TICKS } from './ticks';

/** Turns a stream's `c` elements, with their optional `t`, `d` and `r`, into its fragments. */
export class ChunkReader {
  readonly fragments = new FragmentList();
  private end = ZERO_TICKS;
  /** An element with no `d`, which lasts until the next `t`. */
  private open?: { readonly time: Ticks; readonly count: number };

  /** The number of the fragment that was read last. */
  get lastNumber(): number {
    return this.fragments.next + (this.open?.count ?? 0) - 1;
  }

  /** Returns how many fragments the element stands for. */
  read(attributes: Attributes): number {
    const explicit = readTime(attributes, 't');
    if (this.open) {
      if (!explicit) throw badManifest('a fragment has no "t", and the one before it has no "d"');
      const gap = ticksBetween(this.open.time, explicit);
      this.add(this.open.time, Math.max(0, Math.floor(gap / this.open.count)), this.open.count);
    }
    const time = explicit ?? this.end;
    const duration = readInteger(attributes, 'd');
    // Unlike DASH's, this `r` counts the first fragment too.
    const count = readInteger(attributes, 'r') || 1;
    this.open = duration === undefined ? { time, count } : undefined;
    if (duration !== undefined) this.add(time, duration, count);
    return count;
  }

  finish(): void {
    if (this.open) this.fragments.append(this.open.time, 0);
  }

  private add(time: Ticks, duration: number, count: number): void {
    if (duration * count > Number.MAX_SAFE_INTEGER) {
      throw badManifest('a run of fragments lasts more than 2^53 ticks');
    }
    this.fragments.append(time, duration, count);
    this.end = addTicks(time, duration * count);
  }
}
