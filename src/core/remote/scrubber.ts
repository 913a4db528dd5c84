import { clamp, type Cancel, type Seconds } from '../model/units';
import type { Player } from '../player/player';
import type { Clock } from '../ports/clock';

// Remotes repeat at rates from 5 to 30 a second. A held key should travel alike on all of them.
const HELD_STEP_INTERVAL = 0.19;
const RUN_ENDS_AFTER = 1;
const STEPS_PER_GEAR = 5;
const GEARS = [1, 3, 6, 12];
const LARGEST_SHARE_OF_TIMELINE = 1 / 20;

/** Gathers skips into one seek, since each seek empties the decoder and costs a download. */
export class Scrubber {
  /** `Infinity` holds on to the end, which moves while live. */
  private target: Seconds | undefined;
  private run = { step: 0, count: 0, at: -Infinity };
  private cancelTimer?: Cancel;

  constructor(
    private readonly player: Player,
    private readonly clock: Clock,
    private readonly commitDelay: Seconds,
    private readonly onChange: (position: Seconds | undefined) => void,
  ) {}

  get position(): Seconds | undefined {
    const { start, end } = this.player.progress.seekable;
    return this.target === undefined ? undefined : clamp(this.target, start, end);
  }

  skip(step: Seconds, held: boolean): void {
    const now = this.clock.now();
    const continues = step === this.run.step && now - this.run.at < RUN_ENDS_AFTER;
    if (continues && held && now - this.run.at < HELD_STEP_INTERVAL) return;
    const count = continues ? this.run.count + 1 : 0;
    this.run = { step, count, at: now };

    const { position, seekable } = this.player.progress;
    const gear = GEARS[Math.min(Math.floor(count / STEPS_PER_GEAR), GEARS.length - 1)] ?? 1;
    const topGear = ((seekable.end - seekable.start) * LARGEST_SHARE_OF_TIMELINE) / Math.abs(step);
    this.moveTo((this.position ?? position) + step * clamp(Math.floor(topGear), 1, gear));
  }

  moveTo(position: Seconds): void {
    const { state, progress } = this.player;
    const { start, end } = progress.seekable;
    if (state === 'idle' || state === 'error' || end <= start || isNaN(position)) return;
    this.target = position >= end ? Infinity : position;
    this.cancelTimer?.();
    if (this.commitDelay < Infinity) {
      this.cancelTimer = this.clock.after(this.commitDelay, () => this.confirm());
    }
    this.onChange(this.position);
  }

  confirm(): boolean {
    const { position, player } = this;
    if (position === undefined) return false;
    // Seek first, so that a timeline never shows the old position in between.
    if (this.target === Infinity && player.timeline?.live) player.seekToLiveEdge();
    else player.seekTo(position);
    this.cancel();
    return true;
  }

  cancel(): boolean {
    if (this.target === undefined) return false;
    this.target = undefined;
    this.run.at = -Infinity;
    this.cancelTimer?.();
    this.onChange(undefined);
    return true;
  }
}
