import type { Cancel, Seconds } from '../../core/model/units';
import type { Part } from '../drawing/part';
import { drawSpinner } from '../looks/basics';
import type { Place } from './widget';

/** A wait shorter than this is over before a spinner could be understood. */
const SPINNER_DELAY: Seconds = 0.7;

/** A spinner, once a wait has gone on for long enough. */
export class Wait {
  private cancel: Cancel | undefined;
  private isLong = false;

  draw(waiting: boolean, place: Place): Part | false {
    if (waiting) this.cancel ??= place.app.after(SPINNER_DELAY, () => (this.isLong = true));
    else this.end();
    return this.isLong && drawSpinner(place, place);
  }

  end(): void {
    this.cancel?.();
    this.cancel = undefined;
    this.isLong = false;
  }
}
