import { Running } from './running';

export class Playing extends Running {
  readonly name = 'playing';

  override update(): void {
    const { playback, machine } = this;
    const { ended, ready } = playback.status;
    if (ended) return machine.finish();
    if (!playback.liveWindow.check()) return machine.go('buffering', { cause: 'recovery' });
    if (!ready) {
      playback.pace.stalled();
      return machine.go('buffering', { cause: 'starved' });
    }
    playback.pace.update();
    this.treatStall();
  }
}
