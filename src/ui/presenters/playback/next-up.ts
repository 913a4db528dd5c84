import type { Seconds } from '../../../core/model/units';
import type { Player } from '../../../core/player/player';
import type { CatalogueItem, Markers } from '../../catalogue/catalogue';
import type { Context } from '../context';
import { Dialog } from '../dialog';
import type { NextUpModel } from '../models';

const COUNTDOWN: Seconds = 10;

/** Offers the playlist's next item while the current one runs out, or its credits roll. */
export class NextUp {
  /** Present during the countdown. */
  offer: Dialog | undefined;
  /** The viewer has chosen to see this item out, and no other. */
  declined = false;
  /** The position at which the credits give way to the next item. */
  private movesOnAt: Seconds = Infinity;

  constructor(
    private readonly player: Player,
    private readonly markers: () => Markers,
    private readonly context: Context,
  ) {}

  /** Returns whether the countdown has just begun. Credits are cut only after one that was seen. */
  update(isSeen: boolean): boolean {
    const { position, duration } = this.player.progress;
    const inCredits = position >= (this.markers().credits ?? NaN);
    const isEnding = inCredits || duration - position <= Math.min(COUNTDOWN, duration / 2);
    const due = this.next !== undefined && !this.declined && duration > 0 && isEnding;
    const begins = due && !this.offer;
    this.offer = due ? (this.offer ?? this.createOffer(inCredits)) : undefined;
    if (!due || !inCredits) this.movesOnAt = Infinity;
    else this.movesOnAt = Math.min(isSeen ? this.movesOnAt : Infinity, position + COUNTDOWN);
    if (position >= this.movesOnAt) this.player.playlist.next();
    return begins;
  }

  decline(): void {
    this.offer = undefined;
    this.declined = true;
  }

  reset(): void {
    this.offer = undefined;
    this.declined = false;
    this.movesOnAt = Infinity;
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
    const { duration, position } = this.player.progress;
    return Math.min(duration, this.movesOnAt) - position;
  }

  private createOffer(inCredits: boolean): Dialog {
    const { strings } = this.context;
    const choices = [
      { label: strings.get('playNow'), run: () => this.player.playlist.next() },
      { label: strings.get(inCredits ? 'watchCredits' : 'cancel'), run: () => this.decline() },
    ];
    return new Dialog({ title: '', choices });
  }
}
