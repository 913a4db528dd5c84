import { Active } from './active';

export class Paused extends Active {
  readonly name = 'paused';

  override enter(): void {
    this.playback.run(false);
    this.playback.pace.follow(false);
    this.playback.liveWindow.forgive();
  }

  override play(): void {
    this.machine.go('buffering', { cause: 'start' });
  }
}
