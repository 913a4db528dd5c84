import type { StateReason } from '../model/events';
import { Active } from './active';

/** The TV has taken its decoder back. The place and `playWhenReady` are kept for the return. */
export class Suspended extends Active {
  readonly name = 'paused';

  override reason(): StateReason {
    return 'suspended';
  }

  override enter(): void {
    this.playback.close();
  }

  override suspend(): void {}

  override resume(): void {
    this.machine.restart({ cause: 'start' });
  }
}
