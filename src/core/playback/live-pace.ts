import type { Seconds } from '../model/units';
import type { PolicyOf } from '../policies/policy-store';
import type { Clock } from '../ports/clock';
import type { DecoderStatus } from '../ports/decoder';

const INTERVAL: Seconds = 1;

/** Asks the `LivePlaybackSpeedControl` for the speed that keeps a viewer at the live edge. */
export class LivePace {
  speed = 1;
  private stalls = 0;
  private askedAt: Seconds = -Infinity;

  constructor(
    /** Whether the viewer means to be at the edge, and has not paused or gone back. */
    public following: boolean,
    private readonly policy: PolicyOf,
    private readonly clock: Clock,
  ) {}

  follow(following: boolean): void {
    this.following = following;
    this.stalls = 0;
    this.speed = 1;
  }

  stalled(): void {
    this.stalls++;
  }

  update({ window, position, bufferedAhead }: DecoderStatus, live: boolean): void {
    const control = this.policy('livePlaybackSpeed');
    const now = this.clock.now();
    if (control === 'off' || !live || !this.following) {
      this.speed = 1;
    } else if (now - this.askedAt >= INTERVAL) {
      const { stalls, speed } = this;
      this.askedAt = now;
      this.speed =
        control({ behindLive: window.end - position, bufferedAhead, stalls, speed }) || 1;
    }
  }
}
