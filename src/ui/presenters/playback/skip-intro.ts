import type { Seconds } from '../../../core/model/units';
import type { Player } from '../../../core/player/player';
import type { Markers } from '../../catalogue/catalogue';
import type { Context } from '../context';
import { Dialog } from '../dialog';

/** A set may land this far short of where it was sent, and less than this is not worth a skip. */
const NEARLY_OVER: Seconds = 2.5;

/** Offers a way past the opening titles while they run. */
export class SkipIntro {
  private readonly dialog: Dialog;
  private declined = false;

  constructor(
    private readonly player: Player,
    private readonly markers: () => Markers,
    { strings }: Context,
  ) {
    const choices = [{ label: strings.get('skipIntro'), run: () => this.skip() }];
    this.dialog = new Dialog({ title: '', choices });
  }

  get isDue(): boolean {
    const { start = NaN, end = NaN } = this.markers().intro ?? {};
    const { position, duration } = this.player.progress;
    return duration > 0 && position >= start && position < end - NEARLY_OVER;
  }

  get offer(): Dialog | undefined {
    return this.isDue && !this.declined ? this.dialog : undefined;
  }

  skip(): void {
    this.player.seekTo(this.markers().intro?.end ?? NaN);
  }

  decline(): void {
    this.declined = true;
  }

  reset(): void {
    this.declined = false;
  }
}
