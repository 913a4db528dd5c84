import type { LiveWindow } from '../timeline/live-window';

/** A pause of this many seconds between ticks means that the TV was asleep. */
const SLEEP = 3;

/** Decides when a live manifest is fetched again. */
export class RefreshSchedule {
  private isUnderWay = false;
  private isWanted = false;

  constructor(
    private lastBegan: number,
    private lastDate: number,
  ) {}

  /** Asks for the next refresh as early as is useful. */
  want(): void {
    this.isWanted = true;
  }

  /** Asked on every tick. After a yes, `finished` must be called. */
  shouldBegin(window: LiveWindow, now: number, date: number): boolean {
    // The steady clock may stand still in standby, but the date does not.
    const hasSlept = Math.abs(date - this.lastDate) > SLEEP;
    this.lastDate = date;
    const interval = this.isWanted ? window.refreshInterval : window.idleRefreshInterval;
    if (this.isUnderWay || (!hasSlept && now < this.lastBegan + interval)) return false;
    this.isUnderWay = true;
    this.isWanted = false;
    this.lastBegan = now;
    return true;
  }

  finished(): void {
    this.isUnderWay = false;
  }
}
