import { PlayerError } from '../model/errors';
import type { DiscontinuityReason } from '../model/events';
import type { BehindLiveWindowPolicy } from '../model/policies';
import type { Seconds, TimeRange } from '../model/units';
import type { PolicyOf } from '../policies/policy-store';
import type { Clock } from '../ports/clock';
import type { DecoderStatus } from '../ports/decoder';
import type { Events } from '../ports/events';
import type { RungSwitcher } from '../supply/rung-switcher';

const MAX_ATTEMPTS = 6;
const MAX_BACK_OFF: Seconds = 8;
const HEALTHY_AFTER: Seconds = 10;
// In a window narrower than this, merely starting up would take the position out of it.
const LEAST_WINDOW: Seconds = 3;

// The start of a live window is gone by the time that anything could be fetched from it.
const LIVE_START_MARGIN: Seconds = 5;

export function safeWindowStart({ start, end }: TimeRange): Seconds {
  return start + Math.min(LIVE_START_MARGIN, (end - start) / 2);
}

interface Guarded {
  readonly status: DecoderStatus;
  readonly live: boolean;
  readonly inOutage: boolean;
  jumpTo(position: Seconds, reason?: DiscontinuityReason): void;
}

interface Means {
  /** Whether the viewer means to be at the live edge. */
  readonly pace: { readonly following: boolean; follow(following: boolean): void };
  readonly rungs: Pick<RungSwitcher, 'pardon'>;
  readonly policy: PolicyOf;
  readonly clock: Clock;
  readonly events: Events;
}

/** Notices that the position has left a live window, and carries out the policy's answer. */
export class LiveWindowGuard {
  private attempts = 0;
  private playedSince: Seconds = 0;
  /** Until there is a picture again, falling out once more is still the same incident. */
  private resolved = false;
  private hasBegun = false;
  private noticedAt: Seconds | undefined;
  /** Where the viewer was, if the decoder is no longer there. */
  private lostPlace: Seconds | undefined;

  constructor(
    private readonly guarded: Guarded,
    private readonly means: Means,
  ) {}

  /** `jumpedFrom` is set when the decoder has moved forward without being told to. */
  observe(played: Seconds, jumpedFrom: Seconds | undefined): void {
    const { status } = this.guarded;
    if (jumpedFrom !== undefined && this.isBehind(jumpedFrom)) this.lostPlace ??= jumpedFrom;
    if (status.ready && !status.seeking && !this.isBehind(status.position)) {
      if (!this.hasBegun) this.attempts = 0;
      this.resolved = this.hasBegun = true;
    }
    this.playedSince = status.ready ? this.playedSince + played : 0;
    if (this.playedSince >= HEALTHY_AFTER) this.attempts = 0;
  }

  /** The viewer has paused, so falling behind now is no sign of a loop. */
  forgive(): void {
    if (this.resolved) this.attempts = 0;
  }

  /** The viewer has chosen a new position, so the old one no longer matters. */
  reset(): void {
    this.forgive();
    this.lostPlace = this.noticedAt = undefined;
  }

  /** After a reload, positions may count from elsewhere; the distance from the edge carries over. */
  rejoin(before: DecoderStatus, closedFor: Seconds): void {
    const { status } = this.guarded;
    const place = status.window.end - (before.window.end - before.position) - closedFor;
    this.lostPlace = this.isBehind(place) ? place : undefined;
    if (this.lostPlace === undefined && !this.means.pace.following) {
      this.guarded.jumpTo(Math.min(place, status.window.end));
    }
  }

  /** Returns whether playback may go on from where it is. Throws once it never can. */
  check(): boolean {
    const { status, inOutage } = this.guarded;
    const now = this.means.clock.now();
    const position = this.lostPlace ?? status.position;
    if (!this.isBehind(position)) {
      this.noticedAt = undefined;
      return true;
    }
    // There is no use in choosing a new position before the window is known again.
    if (inOutage) return false;
    this.noticedAt ??= now;
    const backOff = this.attempts && Math.min(2 ** (this.attempts - 1), MAX_BACK_OFF);
    if (now - this.noticedAt >= backOff) this.recoverFrom(position);
    return false;
  }

  private recoverFrom(position: Seconds): void {
    const { guarded, attempts } = this;
    const { rungs, pace, events } = this.means;
    const { window } = guarded.status;
    const action = this.decide(position);
    const target = action === 'window-start' ? safeWindowStart(window) : window.end;
    if (this.resolved || action === 'fail') {
      const skipped = action === 'fail' ? 0 : target - position;
      events.emit('behindLiveWindow', { position, window, action, skipped });
    }
    if (action === 'fail') throw fellBehind(window.start - position, attempts);
    this.attempts++;
    this.playedSince = 0;
    this.resolved = false;
    this.lostPlace = this.noticedAt = undefined;
    rungs.pardon();
    pace.follow(action !== 'window-start');
    guarded.jumpTo(target, 'behind-live-window');
  }

  private decide(position: Seconds): ReturnType<BehindLiveWindowPolicy> {
    const { attempts } = this;
    const { policy, pace } = this.means;
    if (attempts >= MAX_ATTEMPTS) return 'fail';
    // Before the first picture the viewer has no place to lose, so this only finds the start.
    if (!this.hasBegun) return pace.following ? 'live-edge' : 'window-start';
    return policy('behindLiveWindow')({ window: this.guarded.status.window, position, attempts });
  }

  private isBehind(position: Seconds): boolean {
    const { start, end } = this.guarded.status.window;
    return this.guarded.live && position < Math.min(start, end - LEAST_WINDOW);
  }
}

function fellBehind(distance: Seconds, attempts: number): PlayerError {
  const again = attempts > 0 ? `, after ${attempts} recoveries that did not last` : '';
  const message = `Playback fell ${Math.ceil(distance)} s behind the live window${again}.`;
  return new PlayerError('BEHIND_LIVE_WINDOW', message);
}
