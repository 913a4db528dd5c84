import type { StateChange } from '../model/events';
import type { MediaProgress } from '../model/timeline';
import type { Seconds, TimeRange } from '../model/units';
import type { Clock } from '../ports/clock';
import type { Events } from '../ports/events';
import type { Platform } from '../ports/platform';
import type { Reading } from './playback';
import type { Schedule } from './schedule';

const DROPPED_FRAMES_INTERVAL: Seconds = 1;

/** Turns where the player has got to into events, each one only when something has changed. */
export class Reporter {
  private last: StateChange = { state: 'idle', previous: 'idle', playWhenReady: false };
  private lastProgress: MediaProgress | undefined;
  private dropped = { total: 0, at: -Infinity };
  private awake = false;

  constructor(
    private readonly schedule: Pick<Schedule, 'take' | 'nextFrom'>,
    private readonly platform: Pick<Platform, 'keepAwake'>,
    private readonly clock: Clock,
    private readonly events: Events,
  ) {}

  /** Returns whether that was news. */
  stateIs({ state, reason, playWhenReady }: Omit<StateChange, 'previous'>): boolean {
    const { last } = this;
    if (state === last.state && reason === last.reason && playWhenReady === last.playWhenReady) {
      return false;
    }
    this.last = { state, previous: last.state, playWhenReady, reason };
    this.events.emit('state', this.last);
    this.keepAwake(playWhenReady && ['loading', 'buffering', 'playing'].includes(state));
    return true;
  }

  progressIs(progress: MediaProgress): void {
    if (this.lastProgress && isSame(progress, this.lastProgress)) return;
    this.lastProgress = progress;
    this.events.emit('progress', progress);
  }

  played(stretch: TimeRange, { timeline, status }: Reading): void {
    const { events } = this;
    for (const { start } of timeline?.periods ?? []) {
      if (start > stretch.start && start <= stretch.end) {
        events.emit('discontinuity', { from: start, to: start, reason: 'period' });
      }
    }
    this.runCallbacks(stretch);

    const now = this.clock.now();
    if (now - this.dropped.at < DROPPED_FRAMES_INTERVAL) return;
    const count = status.droppedFrames - this.dropped.total;
    this.dropped = { total: status.droppedFrames, at: now };
    if (count > 0) events.emit('droppedFrames', { count });
  }

  /** The last frame comes a little before the duration, and a callback may be set for either. */
  playedToEnd({ status: { position } }: Reading): void {
    this.runCallbacks({ start: position, end: position + 1 });
  }

  /** How long until playback reaches a scheduled callback, or the end. */
  toNextMark({ status: { position }, timeline, speed }: Reading): Seconds {
    const end = timeline && timeline.duration > position ? timeline.duration : Infinity;
    return (Math.min(this.schedule.nextFrom(position), end) - position) / speed;
  }

  private keepAwake(awake: boolean): void {
    if (awake !== this.awake) this.platform.keepAwake(awake);
    this.awake = awake;
  }

  private runCallbacks(stretch: TimeRange): void {
    for (const callback of this.schedule.take(stretch)) this.events.emit('due', callback);
  }
}

function isSame(a: MediaProgress, b: MediaProgress): boolean {
  return (
    a.position === b.position &&
    a.buffered === b.buffered &&
    a.duration === b.duration &&
    a.seekable.start === b.seekable.start &&
    a.seekable.end === b.seekable.end
  );
}
