import type { Cancel, Seconds } from '../../core/model/units';
import type { Context } from './context';

/** One pending task at a time, followed by a redraw. */
export class Timer {
  private cancel: Cancel | undefined;

  constructor(private readonly context: Pick<Context, 'clock' | 'changed'>) {}

  get running(): boolean {
    return this.cancel !== undefined;
  }

  start(delay: Seconds, task?: () => void): void {
    this.stop();
    this.cancel = this.context.clock.after(delay, () => {
      this.cancel = undefined;
      task?.();
      this.context.changed();
    });
  }

  stop(): void {
    this.cancel?.();
    this.cancel = undefined;
  }
}
