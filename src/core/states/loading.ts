import type { PlayerState, StateReason } from '../model/events';
import type { Cancel } from '../model/units';
import { Active } from './active';

/** The decoder is reading the manifest. */
export class Loading extends Active {
  readonly name: PlayerState = 'loading';

  override reason(): StateReason | undefined {
    return this.reasonForWaiting();
  }

  override enter(): void {
    this.playback.open();
  }

  override prepared(): void {
    this.machine.go('buffering', { cause: this.entry.cause ?? 'start' });
  }
}

/** The same, for an item that has played before. To the app, that is only a wait. */
export class Reloading extends Loading {
  override readonly name = 'buffering';
  private cancelDelay: Cancel | undefined;

  override enter(): void {
    const { delay = 0 } = this.entry;
    if (delay <= 0) return super.enter();
    this.cancelDelay = this.machine.after(delay, () => this.playback.open());
  }

  override leave(): void {
    this.cancelDelay?.();
  }
}
