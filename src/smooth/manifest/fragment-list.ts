import { addTicks, type Ticks, ticksBetween } from './ticks';

/** A fragment's place in its stream, in that stream's ticks. */
export interface FragmentTime {
  readonly time: Ticks;
  /** 0 if unknown, as for a last `c` element that has no `d`. */
  readonly duration: number;
}

/**
 * The fragments of one stream, which all its quality levels share. Fragments of equal length that
 * follow one another are held as one run, in arrays of small numbers, so a day takes little memory.
 */
export class FragmentList {
  /** The number of the first fragment held. Numbers stay the same when fragments are dropped. */
  first = 0;
  /** The number that the next fragment will get. */
  next = 0;
  /** The number of the fragment at which time last went backwards, or 0. */
  lastRestart = 0;

  private readonly numbers: number[] = [];
  private readonly highs: number[] = [];
  private readonly lows: number[] = [];
  private readonly durations: number[] = [];
  private lastTime?: Ticks;

  get count(): number {
    return this.next - this.first;
  }

  /** `number` must be at least `first`, and less than `next`. */
  at(number: number): FragmentTime {
    return this.inRun(this.runOf(number), number);
  }

  append(time: Ticks, duration: number, count = 1): void {
    const step = this.lastTime ? ticksBetween(this.lastTime, time) : NaN;
    if (step < 0) this.lastRestart = this.next;
    if (step !== duration || duration !== this.durations[this.durations.length - 1]) {
      this.numbers.push(this.next);
      this.highs.push(compact(time.high));
      this.lows.push(compact(time.low));
      this.durations.push(compact(duration));
    }
    this.next += count;
    this.lastTime = count > 1 ? addTicks(time, duration * (count - 1)) : time;
  }

  /** Appends the fragments of another list from number `from` on, a run at a time. */
  appendFrom(source: FragmentList, from: number, to: number): void {
    for (let run = source.runOf(from), number = from; number < to; run++) {
      const end = Math.min(to, source.numbers[run + 1] ?? to);
      const { time, duration } = source.inRun(run, number);
      this.append(time, duration, end - number);
      number = end;
    }
  }

  /** Forgets the fragments before `number`. */
  dropBefore(number: number): void {
    this.first = Math.max(this.first, number);
    const runs = this.runOf(this.first);
    for (const column of [this.numbers, this.highs, this.lows, this.durations]) {
      column.splice(0, runs);
    }
  }

  private runOf(number: number): number {
    const { numbers } = this;
    return Math.max(0, firstWhere(0, numbers.length, (run) => (numbers[run] ?? 0) > number) - 1);
  }

  private inRun(run: number, number: number): FragmentTime {
    const duration = this.durations[run] ?? 0;
    const start = { high: this.highs[run] ?? 0, low: this.lows[run] ?? 0 };
    return { time: addTicks(start, duration * (number - (this.numbers[run] ?? 0))), duration };
  }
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

/** V8 stores an array in half the space while every value in it is marked as a small integer. */
function compact(value: number): number {
  return (value | 0) === value ? value | 0 : value;
}
