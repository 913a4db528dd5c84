import type { ErrorCode } from '../model/errors';
import type { StateChange } from '../model/events';
import type { MediaItem } from '../model/media-item';
import type { Rung } from '../model/tracks';
import type { BitsPerSecond, Seconds } from '../model/units';
import { maskUrl } from '../utilities/mask';

/** How one item's playback went. Safe to send as JSON: it holds no token or key. */
export interface SessionSummary {
  readonly id?: string;
  readonly url: string;
  readonly outcome: 'unfinished' | 'ended' | 'left' | 'error';
  readonly errorCode?: ErrorCode;
  /** From the load until playback could start, less any pre-roll. Left out if it never could. */
  readonly startupTime?: Seconds;
  readonly playTime: Seconds;
  /** Waits that the viewer did not cause, so not those for the start or a seek. */
  readonly stalls: number;
  readonly stallTime: Seconds;
  /** Of the rungs that were on screen, weighted by how long each played. */
  readonly meanBitrate?: BitsPerSecond;
  readonly rungChanges: number;
  readonly droppedFrames: number;
  readonly recoveries: number;
}

type Activity = 'playing' | 'stalled' | 'break' | 'other';

/** The running totals for one item. */
export class Session {
  private readonly counts = { stalls: 0, rungChanges: 0, droppedFrames: 0, recoveries: 0 };
  private readonly time: Record<Activity, Seconds> = { playing: 0, stalled: 0, break: 0, other: 0 };
  private activity: Activity = 'other';
  private countedUntil = 0;
  private startupTime?: Seconds;
  private bitsPlayed = 0;
  private upcoming: { readonly from: Seconds; readonly rung: Rung }[] = [];

  constructor(
    private readonly item: MediaItem,
    private readonly elapsed: () => Seconds,
    private rung: Rung | undefined,
  ) {}

  add(counter: keyof Session['counts'], amount = 1): void {
    this.counts[counter] += amount;
  }

  enter({ state, reason, playWhenReady }: Omit<StateChange, 'previous'>, inBreak = false): void {
    this.count();
    if (inBreak) return void (this.activity = 'break');
    const ready = state === 'playing' || (state === 'paused' && reason !== 'suspended');
    if (ready) this.startupTime ??= this.elapsed() - this.time.break;
    const waiting = playWhenReady && (state === 'buffering' || state === 'loading');
    const stalled =
      waiting && this.startupTime !== undefined && reason !== 'seek' && reason !== 'start';
    if (stalled && this.activity !== 'stalled') this.counts.stalls++;
    this.activity = state === 'playing' ? 'playing' : stalled ? 'stalled' : 'other';
  }

  /** A rung is loaded well before it is seen, so it counts only from the position given. */
  loadRung(rung: Rung, from: Seconds): void {
    if (!this.rung) this.rung = rung;
    else this.upcoming = this.upcoming.filter((next) => next.from < from).concat({ from, rung });
  }

  reach(position: Seconds): void {
    this.count();
    for (let next = this.upcoming[0]; next && next.from <= position; next = this.upcoming[0]) {
      if (next.rung.id !== this.rung?.id) this.counts.rungChanges++;
      this.rung = next.rung;
      this.upcoming.shift();
    }
  }

  summary(outcome: SessionSummary['outcome'], errorCode?: ErrorCode): SessionSummary {
    this.count();
    const { playing, stalled } = this.time;
    return {
      id: this.item.id,
      url: maskUrl(String(this.item.url)),
      outcome,
      errorCode,
      startupTime: this.startupTime,
      playTime: playing,
      stallTime: stalled,
      meanBitrate: Math.round(this.bitsPlayed / playing) || undefined,
      ...this.counts,
    };
  }

  private count(): void {
    const now = this.elapsed();
    const passed = Math.max(0, now - this.countedUntil);
    this.countedUntil = now;
    this.time[this.activity] += passed;
    if (this.activity === 'playing') this.bitsPlayed += passed * (this.rung?.bitrate ?? 0);
  }
}
