import type { StateChange } from '../model/events';
import type { MediaProgress } from '../model/timeline';
import type { Seconds, TimeRange } from '../model/units';
import type { Services } from '../player/services';
import type { State } from '../states/state';
import type { Playback } from './playback';
import { Schedule } from './schedule';

const DROPPED_FRAMES_INTERVAL: Seconds = 1;

/** Turns where the player has got to into events, each one only when something has changed. */
export class Reporter {
  readonly schedule = new Schedule();
  private last: StateChange = { state: 'idle', previous: 'idle', playWhenReady: false };
  private lastProgress: MediaProgress | undefined;
  private dropped = { total: 0, at: -Infinity };
  private awake = false;

  constructor(private readonly services: Services) {}

  stateIs(current: State, playWhenReady: boolean, playback: Playback | undefined): void {
    const { last } = this;
    const { name: state } = current;
    const reason = current.reason();
    if (state === last.state && reason === last.reason && playWhenReady === last.playWhenReady) {
      return;
    }
    this.last = { state, previous: last.state, playWhenReady, reason };
    this.services.events.emit('state', this.last);
    this.progressOf(playback);
    this.keepAwake(playWhenReady && ['loading', 'buffering', 'playing'].includes(state));
  }

  progressOf(playback: Playback | undefined): void {
    if (!playback?.decoder) return;
    const { progress } = playback;
    if (this.lastProgress && isSame(progress, this.lastProgress)) return;
    this.lastProgress = progress;
    this.services.events.emit('progress', progress);
  }

  played(stretch: TimeRange, playback: Playback): void {
    const { events } = this.services;
    for (const { start } of playback.timeline?.periods ?? []) {
      if (start > stretch.start && start <= stretch.end) {
        events.emit('discontinuity', { from: start, to: start, reason: 'period' });
      }
    }
    this.runCallbacks(stretch);

    const { now, status } = playback;
    if (now - this.dropped.at < DROPPED_FRAMES_INTERVAL) return;
    const count = status.droppedFrames - this.dropped.total;
    this.dropped = { total: status.droppedFrames, at: now };
    if (count > 0) events.emit('droppedFrames', { count });
  }

  /** The last frame comes a little before the duration, and a callback may be set for either. */
  playedToEnd({ status: { position } }: Playback): void {
    this.runCallbacks({ start: position, end: position + 1 });
  }

  /** How long until playback reaches a scheduled callback, or the end. */
  toNextMark({ status: { position }, timeline, speed }: Playback): Seconds {
    const end = timeline && timeline.duration > position ? timeline.duration : Infinity;
    return (Math.min(this.schedule.nextFrom(position), end) - position) / speed;
  }

  keepAwake(awake: boolean): void {
    if (awake !== this.awake) this.services.ports.platform.keepAwake(awake);
    this.awake = awake;
  }

  private runCallbacks(stretch: TimeRange): void {
    for (const callback of this.schedule.take(stretch)) this.services.events.emit('due', callback);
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
