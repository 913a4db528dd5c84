import { addTicks, type Ticks, ticksBetween, ZERO_TICKS } from './ticks';

/** A fragment's place in its stream, in that stream's ticks. */
export interface FragmentTime {
  readonly time: Ticks;
  /** 0 if unknown, as for a last `c` element that has no `d`. */
  readonly duration: number;
}

/** Consecutive fragments, of which only the first needs a 64-bit time. */
interface Block {
  readonly time: Ticks;
  readonly durations: number[];
  /** By index, for the few fragments that do not start where the one before ends. */
  readonly gaps: Record<number, number | undefined>;
}

const BLOCK_SIZE = 128;
/** A block ends before it is this many ticks long, so that sums within it are exact. */
const SUMMABLE = 1e13;

/**
 * The fragments of one stream, which all its quality levels share. Each costs one small number, and
 * a full block never changes, so lists share those: a day-long window takes little memory.
 */
export class FragmentList {
  /** The number of the first fragment held. Numbers stay the same when fragments are dropped. */
  first = 0;
  /** The number that the next fragment will get. */
  next = 0;
  /** The number of the fragment at which time last went backwards, or 0. */
  lastRestart = 0;

  private readonly blocks: Block[] = [];
  /** The number of the first fragment of each block. */
  private readonly numbers: number[] = [];
  private last: Block = { time: ZERO_TICKS, durations: [], gaps: {} };
  /** The ticks from the start of the last block to its end. */
  private lastLength = 0;

  get count(): number {
    return this.next - this.first;
  }

  /** Where the last fragment ends, or zero. */
  get end(): Ticks {
    return addTicks(this.last.time, this.lastLength);
  }

  /** `number` must be at least `first`, and less than `next`. */
  at(number: number): FragmentTime {
    const place = this.placeOf(number);
    const block = this.blocks[place] ?? this.last;
    const index = number - (this.numbers[place] ?? 0);
    const duration = block.durations[index] ?? 0;
    return { time: addTicks(block.time, lengthThrough(block, index) - duration), duration };
  }

  /** With no `time`, the fragment follows on from the last. */
  append(time: Ticks | undefined, duration: number): void {
    const { durations, gaps } = this.last;
    const size = durations.length;
    const gap = time ? ticksBetween(this.last.time, time) - this.lastLength : 0;
    if (gap < 0 && size > 0 && -gap > (durations[size - 1] ?? 0)) this.lastRestart = this.next;
    if (
      size === 0 ||
      size === BLOCK_SIZE ||
      Math.abs(gap) + duration + this.lastLength > SUMMABLE
    ) {
      return this.appendBlock({ time: time ?? this.end, durations: [duration], gaps: {} });
    }
    if (gap !== 0) gaps[size] = gap;
    durations.push(duration);
    this.lastLength += gap + duration;
    this.next++;
  }

  /** Appends the fragments of another list from number `from` up to `to`. */
  appendFrom(source: FragmentList, from: number, to: number): void {
    for (let number = from; number < to;) {
      const place = source.placeOf(number);
      const block = source.blocks[place];
      const isWhole = source.numbers[place] === number && number + BLOCK_SIZE <= to;
      if (isWhole && block?.durations.length === BLOCK_SIZE) {
        this.appendBlock(block);
        number += BLOCK_SIZE;
      } else {
        const { time, duration } = source.at(number++);
        this.append(time, duration);
      }
    }
  }

  /** Forgets the fragments before `number`. */
  dropBefore(number: number): void {
    this.first = Math.max(this.first, number);
    const unused = this.placeOf(this.first);
    this.blocks.splice(0, unused);
    this.numbers.splice(0, unused);
  }

  private appendBlock(block: Block): void {
    this.blocks.push((this.last = block));
    this.numbers.push(this.next);
    this.next += block.durations.length;
    this.lastLength = lengthThrough(block, block.durations.length - 1);
  }

  private placeOf(number: number): number {
    const { numbers } = this;
    return Math.max(0, firstWhere(0, numbers.length, (at) => (numbers[at] ?? 0) > number) - 1);
  }
}

/** The ticks from the start of a block to the end of its fragment `index`. */
function lengthThrough({ durations, gaps }: Block, index: number): number {
  let length = 0;
  for (let i = 0; i <= index; i++) length += (gaps[i] ?? 0) + (durations[i] ?? 0);
  return length;
}

/** Binary search: the first integer from `from` that passes the test, or else `to`. */
export function firstWhere(from: number, to: number, test: (index: number) => boolean): number {
  while (from < to) {
    const middle = Math.floor((from + to) / 2);
    if (test(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}
