import type { SeekTarget } from '../playback/seeking';
import { Active } from './active';

/** What `Buffering` and `Playing` have in common: the decoder may be running. */
export abstract class Running extends Active {
  override pause(): void {
    this.machine.go('paused');
  }

  override seek(target: SeekTarget): void {
    super.seek(target);
    this.machine.go('buffering', { cause: 'seek' });
  }

  override playRefused(): void {
    this.machine.dropIntent();
    this.machine.go('paused', { cause: 'autoplay-refused' });
  }
}
