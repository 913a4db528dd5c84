import type { Seconds } from '../../../core/model/units';
import { RestrictedKeys } from '../drm/restricted-keys';
import type { Engine } from '../engine/engine';
import type { Feed } from '../requests/feed';
import { PeriodResets } from './period-resets';

/** Keeps Shaka on the variant that stands for the core's choices, and says what buffer that costs. */
export class Switcher {
  readonly resets: PeriodResets;
  readonly keys = new RestrictedKeys();
  private readonly toKeep: Seconds[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly feed: Pick<Feed, 'media' | 'manifests' | 'closed'>,
  ) {
    this.resets = new PeriodResets(engine);
  }

  selectRung(id: string, keepBuffered?: Seconds): void {
    if (this.feed.media?.selectRung(id)) this.apply();
    if (keepBuffered !== undefined) this.applySoon(keepBuffered);
  }

  /** For an element that a reset has emptied, and so put back to zero, where Shaka would load from. */
  reloadAt(position: Seconds): void {
    this.engine.element.moveTo(position);
    this.applySoon(0);
  }

  selectAudio(id: string): void {
    // A change of rung that is still to be made must not cost the video buffer.
    this.apply();
    this.feed.media?.selectAudio(id);
    this.apply(0);
  }

  /** Returns whether any variant is left to play. */
  apply(keepBuffered?: Seconds): boolean {
    const variant = this.feed.media?.variant();
    this.resets.expect(this.feed.media?.streams());
    if (variant) this.engine.switchTo(variant, keepBuffered);
    return !!variant;
  }

  followPeriods(position: () => Seconds): void {
    this.resets.expect(this.feed.media?.streams());
    const from = this.resets.reloadFrom(this.feed.manifests.periods);
    if (from !== undefined) this.apply(Math.max(from - position(), 0));
  }

  /**
   * Shaka stops loading if its buffer is cleared as it tells of an append. It also ignores a call to
   * clear while it is doing so, so calls in a row become one.
   */
  applySoon(keepBuffered: Seconds): void {
    if (this.toKeep.push(keepBuffered) > 1) return;
    void Promise.resolve().then(
      () => this.feed.closed || this.apply(Math.min(...this.toKeep.splice(0))),
    );
  }
}
