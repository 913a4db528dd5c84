import type { Seconds } from '../../../core/model/units';
import type { Player } from '../../../core/player/player';
import type { CatalogueItem } from '../../catalogue/catalogue';
import type { Context } from '../context';
import { Dialog } from '../dialog';
import type { NextUpModel } from '../models';

const COUNTDOWN: Seconds = 10;

/** Offers the playlist's next item while the current one runs out. */
export class NextUp {
  /** Present during the countdown. */
  offer: Dialog | undefined;
  /** The viewer has chosen to see this item out, and no other. */
  declined = false;

  constructor(
    private readonly player: Player,
    private readonly context: Context,
  ) {}

  /** Returns whether the countdown has just begun. */
  update(): boolean {
    const { duration } = this.player.progress;
    const due =
      this.next !== undefined &&
      !this.declined &&
      duration > 0 &&
      this.remaining <= Math.min(COUNTDOWN, duration / 2);
    const begins = due && !this.offer;
    this.offer = due ? (this.offer ?? this.createOffer()) : undefined;
    return begins;
  }

  decline(): void {
    this.offer = undefined;
    this.declined = true;
  }

  reset(): void {
    this.offer = undefined;
    this.declined = false;
  }

  view(): NextUpModel | undefined {
    const { offer, next } = this;
    if (!offer || !next) return undefined;
    const countdown = this.context.strings.get('nextIn', {
      count: Math.max(1, Math.ceil(this.remaining)),
    });
    return { countdown, title: next.title, image: next.image, buttons: offer.view(true).buttons };
  }

  private get next(): CatalogueItem | undefined {
    return this.player.playlist.upNext as CatalogueItem | undefined;
  }

  private get remaining(): Seconds {
    return this.player.progress.duration - this.player.progress.position;
  }

  private createOffer(): Dialog {
    const { strings } = this.context;
    const choices = [
      { label: strings.get('playNow'), run: () => this.player.playlist.next() },
      { label: strings.get('cancel'), run: () => this.decline() },
    ];
    return new Dialog({ title: '', choices });
  }
}
