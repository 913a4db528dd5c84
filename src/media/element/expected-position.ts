import type { Seconds } from '../../core/model/units';
import type { Clock } from '../../core/ports/clock';
import type { ElementState } from './element';

/** An engine seeks by less than this to flush the decoder, or to end a stall. */
const NUDGE: Seconds = 0.25;

/** Where an element would be if nothing but its decoder and the engine had moved it. */
export class ExpectedPosition {
  /** None until the element has come to rest with media, since an engine moves it about till then. */
  private places: readonly Seconds[] = [];
  private speed = 0;
  private since: Seconds = 0;

  constructor(private readonly clock: Clock) {}

  /** The element is not seeking, so it will go on from here. */
  seen({ position, paused, speed }: ElementState): void {
    this.places = [position];
    this.speed = paused ? 0 : speed;
    this.since = this.clock.now();
  }

  /** A seek of ours, or of the engine's, will show as one of these. */
  movedTo(...places: Seconds[]): void {
    if (this.places.length) this.places = places;
    this.speed = 0;
  }

  forget(): void {
    this.places = [];
  }

  rulesOut(position: Seconds): boolean {
    const played = this.speed * (this.clock.now() - this.since);
    const isNear = (place: Seconds): boolean =>
      position > place - NUDGE && position < place + played + NUDGE;
    return this.places.length > 0 && !this.places.some(isNear);
  }
}
