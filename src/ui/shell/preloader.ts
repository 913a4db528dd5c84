import type { MediaItem } from '../../core/model/media-item';
import type { Cancel, Seconds } from '../../core/model/units';
import type { Player } from '../../core/player/player';
import type { Context } from '../presenters/context';
import { Timer } from '../presenters/timer';

/** Longer than the gap between presses while browsing, and shorter than reading the hero. */
const REST: Seconds = 0.5;

/** Fetches the start of whatever the focus rests on, so that OK finds it ready. */
export class Preloader {
  private readonly timer: Timer;
  private cancelPreload: Cancel | undefined;

  constructor(context: Context) {
    this.timer = new Timer(context);
  }

  restOn(player: Player, item: MediaItem): void {
    this.cancel();
    this.timer.start(REST, () => (this.cancelPreload = player.preload(item)));
  }

  cancel(): void {
    this.cancelPreload?.();
    this.handOver();
  }

  /** Leaves what has been fetched to the load that follows. */
  handOver(): void {
    this.timer.stop();
    this.cancelPreload = undefined;
  }
}
