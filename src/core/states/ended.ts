import type { SeekTarget } from '../playback/seeking';
import { Active } from './active';

/** The last picture stays up. Only a seek plays on, as in ExoPlayer. */
export class Ended extends Active {
  readonly name = 'ended';

  override takesIntent(): boolean {
    return false;
  }

  override enter(): void {
    this.playback.run(false);
  }

  override update(): void {
    this.playback.run(false);
  }

  override seek(target: SeekTarget): void {
    super.seek(target);
    if (this.playback.reading.isPrepared) this.machine.go('buffering', { cause: 'seek' });
    else this.machine.restart({ cause: 'seek' });
  }

  override suspend(): void {
    this.playback.close();
  }

  override reload(): void {
    this.playback.close();
  }

  override decoderFailed(): void {
    this.playback.close();
  }
}
