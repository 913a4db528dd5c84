import type { Span } from './track';

/** What one live manifest shows. All times here are in seconds. */
export interface Listing extends Span {
  readonly fragmentDuration: number;
  readonly dvrWindow: number;
}

const FRAGMENTS_BEHIND = 3;
/** How far the estimate may stray from the listings, in fragments, before it is set anew. */
const TOLERANCE = 1.5;
/** How much of the old encoder's output, in fragments, may still be playing after a restart. */
const RESTART_GRACE = 6;

/**
 * Turns listings, which grow a fragment at a time, into a window that slides evenly and never moves
 * back. Smooth has no wall clock, so `now` is any steady clock.
 */
export class LiveWindow {
  /** How far behind the newest media it is safe to play. */
  delay = 0;
  private listing: Listing;
  /** The end of the newest media, less `now`. */
  private lead: number;
  /** The start of the first listing, or of the first since a restart. */
  private firstStart: number;
  private grace = 0;
  private shown: Span = { start: 0, end: 0 };

  constructor(listing: Listing, now: number) {
    this.listing = listing;
    this.lead = listing.end - now;
    this.firstStart = listing.start;
    this.observe(listing, now);
  }

  private get isSliding(): boolean {
    return this.listing.start > this.firstStart + this.fragmentDuration / 2;
  }

  get fragmentDuration(): number {
    return this.listing.fragmentDuration;
  }

  /** How often to refresh while the next fragment is awaited. */
  get refreshInterval(): number {
    return Math.max(0.5, Math.min(this.fragmentDuration, this.delay / 2));
  }

  /** How often to refresh otherwise. A long window means a big manifest, and no hurry. */
  get idleRefreshInterval(): number {
    const { start, end } = this.listing;
    return Math.max(this.refreshInterval, Math.min(30, (end - start) / 100));
  }

  /**
   * Up to where to rely on `tfrf`. Where refreshes are frequent, one is given time to come first:
   * it would tell if the channel had ended or restarted, and the fragment will never exist.
   */
  lookAheadEnd(now: number): number {
    const { refreshInterval, idleRefreshInterval } = this;
    return now + this.lead - (idleRefreshInterval > refreshInterval ? 0 : refreshInterval + 0.5);
  }

  observe(listing: Listing, now: number): void {
    const { start, end, fragmentDuration, dvrWindow } = listing;
    const drift = Math.abs(now + this.lead - end);
    if (end > this.listing.end && drift > TOLERANCE * fragmentDuration) this.lead = end - now;
    this.listing = listing;
    const length = Math.min(end - start, dvrWindow);
    // A list that is short only because the encoder has just restarted does not reduce the delay.
    const room = Math.max(length / 2, Math.min(this.delay, this.isSliding ? length : Infinity));
    this.delay = Math.min(FRAGMENTS_BEHIND * fragmentDuration, Math.max(fragmentDuration, room));
  }

  /** Call before observing the first listing of a restarted encoder, which begins at `start`. */
  restart(start: number): void {
    this.firstStart = start;
    this.grace = RESTART_GRACE * this.fragmentDuration;
  }

  /**
   * The positions that can be played; the end is the live edge. While no fragments are heard of
   * beyond `knownEnd`, the window soon stands still, so an outage does not sweep the viewer along.
   */
  range(now: number, knownEnd: number): Span {
    const { start, end, fragmentDuration, dvrWindow } = this.listing;
    const overrun =
      Math.min(this.delay, 2 * fragmentDuration) + this.idleRefreshInterval - this.refreshInterval;
    const newest = Math.min(now + this.lead, knownEnd + overrun);
    const earliest = this.isSliding
      ? Math.max(start - fragmentDuration, newest - Math.min(end - start, dvrWindow))
      : Math.max(start - this.grace, newest - dvrWindow);
    const shownStart = Math.max(this.shown.start, earliest);
    const shownEnd = Math.max(this.shown.end, shownStart, newest - this.delay);
    return (this.shown = { start: shownStart, end: shownEnd });
  }
}
