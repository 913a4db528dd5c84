import type { Seconds } from '../../core/model/units';
import type { Clock } from '../../core/ports/clock';

/** Longer than AVPlay's own 20 s for buffering, so that its verdict comes first. */
const PATIENCE: Seconds = 30;
/** Of the position, to show that buffering is over though AVPlay never said so. */
const MOVES_AS_PROOF = 8;

/** Knows whether AVPlay is short of media, and for how long it has got nowhere. */
export class Stall {
  private movesOwed = 0;
  private percent = 0;
  private since: Seconds;

  constructor(private readonly clock: Clock) {
    this.since = clock.now();
  }

  get isStarved(): boolean {
    return this.movesOwed > 0;
  }

  began(): void {
    this.movesOwed = MOVES_AS_PROOF;
    this.percent = 0;
  }

  filled(percent: number): void {
    if (percent > this.percent) this.progressed();
    this.percent = percent;
  }

  /** Buffering also "completes" by timing out, so while playing only movement is believed. */
  ended(isPlaying: boolean): void {
    this.movesOwed = Math.min(this.movesOwed, Number(isPlaying));
  }

  moved(): void {
    this.movesOwed = Math.max(0, this.movesOwed - 1);
  }

  progressed(): void {
    this.since = this.clock.now();
  }

  isHopeless(isHeldUp: boolean): boolean {
    if (!isHeldUp) this.progressed();
    return this.clock.now() - this.since > PATIENCE;
  }
}
