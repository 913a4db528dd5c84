import type { Span } from './track';

/** A refreshed list, in seconds of the encoder's time. */
export interface Refresh extends Span {
  /** How much later it ends than the latest list that was taken in. */
  readonly step: number;
  readonly fragmentDuration: number;
  /** Whether its last fragments are among those held. Nothing, if they are before them all. */
  readonly isHeld?: boolean;
}

/** `doubtful` is like `stale`, but may be the first sign of a restart. */
export type Verdict = 'current' | 'stale' | 'doubtful' | 'restart';

/** Servers behind one address may be this many fragments apart. */
const SLACK_FRAGMENTS = 3;
/** Lists that are less than this many seconds behind soon catch up by themselves. */
const NEAR = 60;
/** No cache that is still being filled lags by this many seconds. */
const FAR = 3600;
/** No TV sleeps for this many seconds and then plays on, and no cache keeps a copy so long. */
const LEAP = 7 * 24 * 3600;
/** How long lists that could be either may go on, with no newer one, before they are followed. */
const PATIENCE = 20;

/**
 * Tells an old copy of a live manifest from the list of an encoder that has started again. Both end
 * too soon, but a restart empties the window, and the list then grows. `now` is any steady clock.
 */
export class RefreshJudge {
  private length: number;
  private end: number;
  /** The first of an unbroken run of lists that end too soon. */
  private behind?: { readonly end: number; readonly since: number; readonly isYoung: boolean };
  /** Caches hold the lists from before a restart for a while. */
  private former?: { readonly end: number; readonly until: number };

  constructor(
    { start, end }: Span,
    private grewAt: number,
  ) {
    this.length = end - start;
    this.end = end;
  }

  judge(refresh: Refresh, now: number): Verdict {
    const { end, step, isHeld } = refresh;
    const { former } = this;
    const slack = SLACK_FRAGMENTS * refresh.fragmentDuration;
    const isJump = Math.abs(step) > now - this.grewAt + slack;
    const isFormer = former && now < former.until && end <= former.end + slack;
    if (isFormer && isJump && step > 0) return 'stale';
    if (Math.abs(step) > LEAP) return 'restart';
    if (step >= -slack) {
      this.behind = undefined;
      return step < 0 ? 'stale' : 'current';
    }

    const isYoung = this.couldBeRestart(refresh, now);
    if (!this.behind || (isYoung && !this.behind.isYoung && end < this.behind.end - slack)) {
      this.behind = { end, since: now, isYoung };
    }
    const isGrowing = end > this.behind.end;
    if (this.behind.isYoung) return isGrowing || step < -NEAR ? 'restart' : 'doubtful';
    const isLasting = step < -NEAR && now - this.behind.since >= PATIENCE;
    return isGrowing && (isHeld === false || step < -FAR || isLasting) ? 'restart' : 'stale';
  }

  /** Call with each list that has been taken in. */
  took({ start, end, step }: Refresh, verdict: Verdict, now: number): void {
    if (verdict === 'restart') this.former = { end: this.end, until: now + 2 * NEAR };
    if (step !== 0) this.grewAt = now;
    this.length = end - start;
    this.end = end;
    this.behind = undefined;
  }

  /** Whether all of the list could have been encoded since the last one grew. */
  private couldBeRestart({ start, end, fragmentDuration, isHeld }: Refresh, now: number): boolean {
    // Only an encoder that counts from zero gives the very same times twice.
    if (isHeld && start > NEAR) return false;
    const most = Math.min(
      now - this.grewAt + 2 * fragmentDuration,
      this.length - fragmentDuration / 2,
    );
    return end - start <= Math.max(most, 1.5 * fragmentDuration);
  }
}
