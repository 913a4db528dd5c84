import type { Clock } from '../../core/ports/clock';
import type { KeyPress } from '../../core/ports/keys';
import type { Strings } from '../config/strings';
import type { Target } from './models';

export interface Context {
  readonly clock: Clock;
  readonly strings: Strings;
  /** Asks for a redraw. Input causes one anyway, so this is for timers and events. */
  readonly changed: () => void;
}

/** A layer over the picture. The one on top gets all the input. */
export interface Focusable {
  press(press: KeyPress): unknown;
  /** Moves the focus to what the pointer is over. Returns false if that is not one of its own. */
  point(target: Target): boolean;
}
