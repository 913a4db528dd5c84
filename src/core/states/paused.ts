import { Active } from './active';

export class Paused extends Active {
  readonly name = 'paused';

  override enter(): void {
    this.playback.paused();
  }

  override play(): void {
    this.machine.go('buffering', { cause: 'start' });
  }
}
