import { Running } from './running';

export class Playing extends Running {
  readonly name = 'playing';

  override update(): void {
    const { playback, machine } = this;
    const { ended, ready } = playback.reading.status;
    if (ended) return machine.finish();
    if (!playback.keepInLiveWindow()) return machine.go('buffering', { cause: 'recovery' });
    if (!ready) {
      playback.ranDry();
      return machine.go('buffering', { cause: 'starved' });
    }
    playback.keepPace();
    this.apply(playback.treatStall());
  }
}
