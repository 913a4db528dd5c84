import { firstWhere, FragmentList, type FragmentTime } from '../manifest/fragment-list';
import type { SmoothStream } from '../manifest/model';
import { type Ticks, ticksBetween, ticksToSeconds } from '../manifest/ticks';

/** A fragment, with its place on the player's timeline in seconds. */
export interface PlacedFragment extends FragmentTime {
  readonly start: number;
  readonly end: number;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * The fragments of one stream on the player's timeline. A fragment keeps its number and its place
 * for as long as it is held: a live refresh only adds to the end and drops from the start.
 */
export class Track {
  readonly fragments = new FragmentList();
  stream: SmoothStream;
  /** Fragments that `tfrf` has told of, and that no manifest has listed yet. */
  private announced: FragmentTime[] = [];
  /** Ties the stream's times to positions. There is none between a restart and the next fragment. */
  private anchor?: { readonly time: Ticks; readonly position: number };
  /** The number here of a fragment, less its number in the latest manifest. */
  private numberOffset = 0;

  constructor(stream: SmoothStream) {
    this.stream = { ...stream, fragments: this.fragments };
  }

  get isEmpty(): boolean {
    return this.fragments.count === 0;
  }

  get isLookingAhead(): boolean {
    return this.announced.length > 0;
  }

  get start(): number {
    return this.at(this.fragments.first).start;
  }

  get end(): number {
    return this.at(this.fragments.next - 1).end;
  }

  /** The mean length of the last few fragments, in seconds. */
  get fragmentDuration(): number {
    const { first, next } = this.fragments;
    const from = Math.max(first, next - 5);
    let ticks = 0;
    for (let number = from; number < next; number++) ticks += this.fragments.at(number).duration;
    return ticks / (next - from) / this.stream.timescale;
  }

  at(number: number): PlacedFragment {
    return this.place(this.fragments.at(number));
  }

  /** The number of the first fragment that ends after `position`, or else the next number. */
  find(position: number): number {
    const { first, next } = this.fragments;
    return firstWhere(first, next, (number) => this.at(number).end > position);
  }

  /** Whether a fragment that is held starts at just this time. Nothing, if all start later. */
  holds(time: Ticks): boolean | undefined {
    const { first, next } = this.fragments;
    const ticksTo = (number: number): number => ticksBetween(this.fragments.at(number).time, time);
    const after = firstWhere(first, next, (number) => ticksTo(number) < 0);
    return after > first ? ticksTo(after - 1) === 0 : undefined;
  }

  /** The payload that the latest manifest carried for a fragment. */
  payload(number: number): string | undefined {
    return this.stream.payloads[number - this.numberOffset];
  }

  /** Takes in a manifest's list, matching by exact time. `origin` is the stream time of position 0. */
  merge(stream: SmoothStream, origin: number, isLive: boolean): void {
    const { fragments: listed, timescale } = stream;
    const from = listed.lastRestart;
    const to = usableEnd(stream, isLive);
    if (from >= to) return;
    const firstTime = listed.at(from).time;
    const last = this.lastTime();
    const firstNew = last
      ? firstWhere(from, to, (number) => ticksBetween(last, listed.at(number).time) > 0)
      : from;

    this.anchor ??= { time: firstTime, position: ticksToSeconds(firstTime, timescale) - origin };
    this.stream = { ...stream, fragments: this.fragments };
    this.numberOffset = this.fragments.next - firstNew;
    this.fragments.appendFrom(listed, firstNew, to);
    const { first, next } = this.fragments;
    this.fragments.dropBefore(
      firstWhere(first, next, (number) => ticksBetween(firstTime, this.at(number).time) >= 0),
    );
    this.announce([]);
  }

  /** Notes the fragments that a `tfrf` box tells of. */
  announce(following: readonly FragmentTime[]): void {
    let last = this.lastTime();
    this.announced = this.announced.concat(following).filter(({ time, duration }) => {
      // Anything but the next few fragments is left for a manifest to confirm.
      const step = last ? ticksBetween(last, time) : 0;
      const isNext = step > 0 && step < 4 * duration && duration < 60 * this.stream.timescale;
      if (isNext) last = time;
      return isNext;
    });
  }

  /** Adds the announced fragments that end by `position`. */
  admitAnnounced(position: number): void {
    for (let next = this.announced[0]; next; next = this.announced[0]) {
      if (this.place(next).end > position) return;
      this.fragments.append(next.time, next.duration);
      this.announced.shift();
    }
  }

  forgetAnnounced(): void {
    this.announced = [];
  }

  /** Forgets every fragment, as the encoder's times are about to start afresh. */
  restart(): void {
    this.fragments.dropBefore(this.fragments.next);
    this.anchor = undefined;
    this.forgetAnnounced();
  }

  private lastTime(): Ticks | undefined {
    return this.isEmpty ? undefined : this.fragments.at(this.fragments.next - 1).time;
  }

  private place({ time, duration }: FragmentTime): PlacedFragment {
    const { time: anchorTime = time, position = 0 } = this.anchor ?? {};
    const ticks = ticksBetween(anchorTime, time);
    const { timescale } = this.stream;
    const start = position + ticks / timescale;
    return { time, duration, start, end: position + (ticks + duration) / timescale };
  }
}

/** What a manifest lists of a stream since time last went backwards, in seconds of stream time. */
export function listedSpan(stream: SmoothStream, isLive: boolean): Span | undefined {
  const { fragments, timescale } = stream;
  const to = usableEnd(stream, isLive);
  if (fragments.lastRestart >= to) return undefined;
  const last = fragments.at(to - 1);
  return {
    start: ticksToSeconds(fragments.at(fragments.lastRestart).time, timescale),
    end: ticksToSeconds(last.time, timescale) + last.duration / timescale,
  };
}

/** A live fragment of unknown length is not finished, but an event needs no length. */
function usableEnd({ fragments, kind }: SmoothStream, isLive: boolean): number {
  const { count, next } = fragments;
  const isUnfinished = isLive && kind !== 'events' && count > 0 && !fragments.at(next - 1).duration;
  return isUnfinished ? next - 1 : next;
}
