import { SCENE } from '../media/scenes';
import type { Span, Track } from '../media/track';
import { wholeNumber, type ChannelOptions, type StreamOptions, type TitleOptions } from './options';

/** Says which fragments a stream has at this moment. They are numbered from 0, at its start. */
export abstract class Schedule {
  readonly fragmentDuration: number;
  private readonly gap: StreamOptions['gap'];

  constructor({
    footage,
    fragmentDuration = footage ? SCENE.keyFrameEvery : 2,
    gap,
  }: StreamOptions) {
    this.fragmentDuration = wholeNumber('fragmentDuration', fragmentDuration);
    if (footage && fragmentDuration % SCENE.keyFrameEvery) {
      throw new RangeError(
        `Footage can be cut only every ${SCENE.keyFrameEvery} s, not ${fragmentDuration}.`,
      );
    }
    this.gap = gap;
  }

  /** The Smooth time, at 10 MHz, of the stream's start. */
  abstract readonly smoothZero: bigint;
  /** Present for as long as the stream is live. */
  abstract readonly onAir: OnAir | undefined;
  /** The first fragment to list, and the one after the last. */
  protected abstract bounds(track: Pick<Track, 'delay'>): [number, number];

  spanOf(index: number): Span {
    return { start: index * this.fragmentDuration, end: (index + 1) * this.fragmentDuration };
  }

  /** What the manifest covers. */
  get extent(): Span {
    const [first, end] = this.bounds({ delay: 0 });
    return { start: this.spanOf(first).start, end: this.spanOf(end - 1).end };
  }

  listed(track: Track): number[] {
    const [first, end] = this.bounds(track);
    const indexes = Array.from({ length: end - first }, (_, offset) => first + offset);
    return indexes.filter((index) => !this.isInGap(index));
  }

  /** As on a real origin, a fragment can be had for a moment after it has left the manifest. */
  availability(track: Track, index: number): 'available' | 'not-yet' | 'missing' {
    const [first, end] = this.bounds(track);
    if (index < Math.max(0, first - 1) || this.isInGap(index)) return 'missing';
    if (index < end) return 'available';
    return this.onAir ? 'not-yet' : 'missing';
  }

  /** The fragments that will follow this one, as far as the stream looks ahead. */
  announcedBy(index: number): number[] {
    const indexes: number[] = [];
    for (let next = index + 1; indexes.length < (this.onAir?.lookahead ?? 0); next++) {
      if (!this.isInGap(next)) indexes.push(next);
    }
    return indexes;
  }

  private isInGap(index: number): boolean {
    const { start } = this.spanOf(index);
    return !!this.gap && start >= this.gap.start && start < this.gap.start + this.gap.duration;
  }
}

export interface OnAir {
  readonly startedAtMs: number;
  readonly nowMs: number;
  readonly window: number;
  readonly lookahead: number;
  readonly utcTiming: boolean;
}

export class TitleSchedule extends Schedule {
  readonly smoothZero = 0n;
  readonly onAir = undefined;
  private readonly duration: number;

  constructor(options: TitleOptions) {
    super(options);
    this.duration = wholeNumber('duration', options.duration ?? 60);
  }

  override spanOf(index: number): Span {
    const { start, end } = super.spanOf(index);
    return { start, end: Math.min(end, this.duration) };
  }

  protected bounds(): [number, number] {
    return [0, Math.ceil(this.duration / this.fragmentDuration)];
  }
}

/** Odd times above 2^53 have no double, so a player that rounds them asks for the wrong URL. */
const UNROUNDABLE_TICKS = 333n;

export class ChannelSchedule extends Schedule {
  smoothZero: bigint;
  private readonly window: number;
  private startedAtMs: number;
  private endedAtMs: number | undefined;

  constructor(
    private readonly options: ChannelOptions,
    private readonly now: () => number,
  ) {
    super(options);
    this.window = wholeNumber('window', options.window ?? 30);
    const age = options.age ?? this.window + 2 * this.fragmentDuration;
    this.startedAtMs = Math.floor(now() - age * 1000);
    this.smoothZero = BigInt(this.startedAtMs) * 10_000n + UNROUNDABLE_TICKS;
  }

  get onAir(): OnAir | undefined {
    if (this.endedAtMs !== undefined) return undefined;
    const { lookahead = 2, utcTiming = true } = this.options;
    const { startedAtMs, window } = this;
    return { startedAtMs, nowMs: this.now(), window, lookahead, utcTiming };
  }

  edge(): number {
    return ((this.endedAtMs ?? this.now()) - this.startedAtMs) / 1000;
  }

  restart(): void {
    this.startedAtMs = Math.floor(this.now());
    this.endedAtMs = undefined;
    this.smoothZero = 0n;
  }

  end(): void {
    this.endedAtMs ??= this.now();
  }

  protected bounds({ delay }: Pick<Track, 'delay'>): [number, number] {
    const end = Math.max(0, Math.floor((this.edge() - delay) / this.fragmentDuration));
    return [Math.max(0, end - Math.ceil(this.window / this.fragmentDuration)), end];
  }
}
