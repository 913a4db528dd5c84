import { PlayerError } from '../model/errors';
import type { Break, BreakProgress, MediaItem } from '../model/media-item';
import type { Timeline } from '../model/timeline';
import { clamp, type Cancel, type Seconds } from '../model/units';
import type { Playback } from '../playback/playback';
import type { Schedule } from '../playback/schedule';
import type { SeekTarget } from '../playback/seeking';
import { BreakList, hasSoundBreaks } from './break-list';

/** A blocked advert server never answers, and is not worth the wait that a programme's is. */
const PATIENCE: Seconds = 8;
/** Within the time for which a live preload keeps. */
const PRELOAD_LEAD: Seconds = 8;

export interface Programme {
  readonly item: MediaItem;
  readonly startPosition: Seconds | undefined;
  /** There is one only while it is on the decoder. */
  readonly timeline: Timeline | undefined;
  readonly live: boolean | undefined;
  readonly beganLive: boolean;
  startAt(position: Seconds): void;
}

/** Whoever puts things on the deck. */
export interface Stage<P> {
  /** A retry brings a new one. */
  programme(): P;
  /** Plays a break's item, or the programme again, in place of what is on. */
  swap(next: MediaItem | P): void;
  preload(next: MediaItem | P | undefined): void;
  /** Whether the viewer is waiting for media. */
  isStalled(): boolean;
  after(delay: Seconds, work: () => void): Cancel;
  warn(error: PlayerError): void;
}

/** Interrupts one programme with its breaks. Its supply is kept meanwhile, and so are its tracks. */
export class Breaks<P extends Programme> {
  current: BreakProgress | undefined;
  private readonly list: BreakList;
  private playing: Break | undefined;
  private preloaded: MediaItem | P | undefined;
  private duration: Seconds = Infinity;
  private stopTimer: Cancel | undefined;

  constructor(
    private readonly stage: Stage<P>,
    private readonly schedule: Pick<Schedule, 'add' | 'hold'>,
  ) {
    const { item, startPosition } = this.programme;
    this.list = new BreakList(item.breaks, startPosition);
    // These only make the player look at its position at that very moment.
    for (const position of this.list.positions.filter(Boolean)) {
      schedule.add({ position, callback: () => undefined, repeat: true });
    }
    if (hasSoundBreaks(item)) return;
    const problem = '`breaks` must list objects with `at` and `items`. Others are ignored.';
    stage.warn(new PlayerError('INVALID_ITEM', problem));
  }

  /** What must play before the programme can start, if anything. */
  opening(): MediaItem | undefined {
    const due = this.list.dueAt(this.programme.startPosition ?? 0) ?? this.list.dueAt(0);
    return due && this.enter(due, 0);
  }

  /** Called while something plays. */
  follow(playback: Pick<Playback, 'progress'>): void {
    if (this.list.isEmpty) return;
    const { current, playing } = this;
    const { position, duration, buffered } = playback.progress;
    if (current && playing) {
      if (duration === Infinity)
        return this.passOver(new PlayerError('INVALID_ITEM', 'An item of a break has no end.'));
      const isNearlyOver = duration - position < PRELOAD_LEAD && duration - buffered < 1;
      if (isNearlyOver) this.preload(playing.items[current.index + 1] ?? this.programme);
    } else if (this.isInterruptible && !this.interrupts(position)) {
      this.preload(this.list.dueAt(position + PRELOAD_LEAD)?.items[0]);
    }
  }

  /** Returns whether it has dealt with the seek, which then says where the programme goes on. */
  takesSeek({ position }: SeekTarget): boolean {
    if (position === 'live-edge') return !!this.current;
    if (!this.current) return this.interrupts(position);
    this.startAt(position);
    this.stage.preload((this.preloaded = undefined));
    return true;
  }

  /**
   * What was on has ended, or has failed in a break. Returns false if the item is over. After a
   * post-roll, the programme is brought back only if no other item follows, to end on or repeat.
   */
  goOn(isFollowed = false): boolean {
    const { current, playing } = this;
    if (!current || !playing) return this.interrupts(Infinity);
    const index = current.index + 1;
    if (index < playing.items.length) {
      this.stage.swap(this.enter(playing, index));
    } else {
      if (isFollowed && this.programme.startPosition === this.duration) return false;
      this.list.seen(playing);
      this.end();
      this.stage.swap(this.programme);
    }
    return true;
  }

  end(): void {
    this.stopTimer?.();
    this.schedule.hold(false);
    this.current = this.playing = this.preloaded = undefined;
  }

  private get programme(): P {
    return this.stage.programme();
  }

  /** One that is not on the decoder has failed, or may have to pass `resolve` before it plays. */
  private get isInterruptible(): boolean {
    const { timeline, live, beganLive } = this.programme;
    return !!timeline && !live && !beganLive;
  }

  private startAt(position: Seconds): void {
    const place = clamp(position, 0, this.duration);
    if (isFinite(place)) this.programme.startAt(place);
  }

  private interrupts(position: Seconds): boolean {
    this.duration = this.programme.timeline?.duration || this.duration;
    const reached = position < this.duration ? position : Infinity;
    const due = this.isInterruptible && this.list.dueAt(reached);
    if (!due) return false;
    this.startAt(position);
    this.stage.swap(this.enter(due, 0));
    return true;
  }

  private enter(playing: Break, index: number): MediaItem {
    const item = playing.items[index] as MediaItem;
    this.end();
    this.playing = playing;
    this.current = { at: playing.at, item, index, count: playing.items.length };
    this.schedule.hold(true);
    this.watch(0);
    return item;
  }

  private watch(stalledFor: Seconds): void {
    this.stopTimer = this.stage.after(1, () => {
      if (!this.stage.isStalled()) return this.watch(0);
      if (stalledFor + 1 < PATIENCE) return this.watch(stalledFor + 1);
      this.passOver(new PlayerError('NETWORK_TIMEOUT', `A break stood still for ${PATIENCE} s.`));
    });
  }

  private passOver(why: PlayerError): void {
    this.stage.warn(why);
    this.goOn();
  }

  private preload(next: MediaItem | P | undefined): void {
    if (next && next !== this.preloaded) this.stage.preload((this.preloaded = next));
  }
}
