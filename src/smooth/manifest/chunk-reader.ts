import { badManifest } from '../errors';
import type { Attributes } from '../text/xml';
import { readInteger, readTime } from './attributes';
import { FragmentList } from './fragment-list';
import { type Ticks, ticksBetween } from './ticks';

/** Turns a stream's `c` elements, with their optional `t`, `d` and `r`, into its fragments. */
export class ChunkReader {
  readonly fragments = new FragmentList();
  /** An element with no `d`, which lasts until the next `t`. */
  private open?: { readonly time: Ticks; readonly count: number };

  /** `reserve` is told of fragments before they are added, and throws if there are too many. */
  constructor(private readonly reserve: (count: number) => void) {}

  /** The number of the fragment that was read last. */
  get lastNumber(): number {
    return this.fragments.next + (this.open?.count ?? 0) - 1;
  }

  read(attributes: Attributes): void {
    const time = readTime(attributes, 't');
    const duration = readInteger(attributes, 'd');
    // Unlike DASH's, this `r` counts the first fragment too.
    const count = readInteger(attributes, 'r') || 1;
    const { open } = this;
    this.reserve(count);
    if (open) {
      if (!time) throw badManifest('a fragment has no "t", and the one before it has no "d"');
      const share = Math.floor(ticksBetween(open.time, time) / open.count);
      this.add(open.time, Math.max(0, share), open.count);
    }
    this.open = duration === undefined ? { time: time ?? this.fragments.end, count } : undefined;
    if (duration !== undefined) this.add(time, duration, count);
  }

  finish(): void {
    if (this.open) this.add(this.open.time, 0, 1);
  }

  private add(time: Ticks | undefined, duration: number, count: number): void {
    if (duration * count > Number.MAX_SAFE_INTEGER) {
      throw badManifest('a run of fragments lasts more than 2^53 ticks');
    }
    for (let i = 0; i < count; i++) this.fragments.append(i === 0 ? time : undefined, duration);
  }
}
