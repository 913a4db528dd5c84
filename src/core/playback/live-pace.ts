import type { Seconds } from '../model/units';
import type { Playback } from './playback';

const INTERVAL: Seconds = 1;

/** Asks the `LivePlaybackSpeedControl` for the speed that keeps a viewer at the live edge. */
export class LivePace {
  /** Whether the viewer means to be at the edge, and has not paused or gone back. */
  following: boolean;
  speed = 1;
  private stalls = 0;
  private askedAt: Seconds = -Infinity;

  constructor(private readonly playback: Playback) {
    this.following = playback.source.startPosition === undefined;
  }

  follow(following: boolean): void {
    this.following = following;
    this.stalls = 0;
    this.speed = 1;
  }

  stalled(): void {
    this.stalls++;
  }

  update(): void {
    const { source, status, live, now } = this.playback;
    const control = source.policy('livePlaybackSpeed');
    if (control === 'off' || !live || !this.following) {
      this.speed = 1;
    } else if (now - this.askedAt >= INTERVAL) {
      const { stalls, speed } = this;
      const behindLive = status.window.end - status.position;
      this.askedAt = now;
      this.speed = control({ behindLive, bufferedAhead: status.bufferedAhead, stalls, speed }) || 1;
    }
  }
}
