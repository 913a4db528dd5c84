import type { PlayerError } from '../model/errors';
import type { PlayerState, StateReason } from '../model/events';
import type { SeekTarget } from '../playback/seeking';

/** Everything that can happen to the player. A state overrides only what it has an answer to. */
export abstract class State {
  abstract readonly name: PlayerState;

  reason(): StateReason | undefined {
    return undefined;
  }

  /** Whether `play` and `pause` mean anything here. */
  takesIntent(): boolean {
    return false;
  }

  enter(): void {}
  leave(): void {}

  play(): void {}
  pause(): void {}
  seek(_target: SeekTarget): void {}
  suspend(): void {}
  resume(): void {}
  /** The item has changed in a way that the decoder must know of. */
  reload(): void {}

  prepared(): void {}
  /** Time has passed, or the decoder's status has changed. */
  update(): void {}
  playRefused(): void {}
  decoderFailed(_error: PlayerError): void {}
}

export class Idle extends State {
  readonly name = 'idle';
}

export class Failed extends State {
  readonly name = 'error';
}

/** An item that cannot even be opened: it waits here for its error, which must not come at once. */
export class Refused extends State {
  readonly name = 'loading';
}
