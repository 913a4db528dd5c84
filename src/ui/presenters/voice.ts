import type { Seconds } from '../../core/model/units';
import type { Clock } from '../../core/ports/clock';
import type { Platform } from '../../core/ports/platform';
import { Timer } from './timer';

/** Moving the DOM's focus costs a layout, and speech could not keep up with a held key anyway. */
const REST: Seconds = 0.15;

/** Tells voice guidance where the focus has come to rest. */
export class Voice {
  private readonly timer: Timer;
  private latest = '';

  constructor(
    clock: Clock,
    private readonly platform: Platform,
  ) {
    this.timer = new Timer({ clock, changed: () => undefined });
  }

  say(...parts: (string | undefined)[]): void {
    const words = parts.filter(Boolean).join('. ');
    if (words === this.latest) return;
    this.latest = words;
    this.timer.start(REST, () => this.platform.announce(words));
  }
}
