import type { Seconds } from '../../core/model/units';
import type { StringName } from '../config/strings';
import type { Context } from './context';
import { Timer } from './timer';

/** A wait shorter than this is over before a spinner could be understood. */
const SPINNER_DELAY: Seconds = 0.7;
const NOTICE_TIME: Seconds = 4;

/** The spinner, and notices that pass by themselves. */
export class Status {
  private readonly spinnerTimer: Timer;
  private readonly noticeTimer: Timer;
  private waiting = false;
  private latest = '';

  constructor(private readonly context: Context) {
    this.spinnerTimer = new Timer(context);
    this.noticeTimer = new Timer(context);
  }

  get spinner(): boolean {
    return this.waiting && !this.spinnerTimer.running;
  }

  get notice(): string | undefined {
    return this.noticeTimer.running ? this.latest : undefined;
  }

  setWaiting(waiting: boolean): void {
    if (waiting === this.waiting) return;
    this.waiting = waiting;
    if (waiting) this.spinnerTimer.start(SPINNER_DELAY);
    else this.spinnerTimer.stop();
  }

  notify(name: StringName): void {
    this.latest = this.context.strings.get(name);
    this.noticeTimer.start(NOTICE_TIME);
  }
}
