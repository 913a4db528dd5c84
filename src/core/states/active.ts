import type { PlayerError } from '../model/errors';
import type { StateReason } from '../model/events';
import type { Cancel, Seconds } from '../model/units';
import type { Playback } from '../playback/playback';
import type { SeekTarget } from '../playback/seeking';
import type { Remedy } from '../recovery/escalation';
import { State } from './state';

export type ActiveName =
  'loading' | 'reloading' | 'buffering' | 'playing' | 'paused' | 'suspended' | 'ended';

export interface Entry {
  readonly cause?: StateReason;
  readonly delay?: Seconds;
}

/** What a state may ask of the machine. To fail, it throws a `PlayerError`. */
export interface Machine {
  readonly playWhenReady: boolean;
  /** The viewer must ask again before anything plays. */
  dropIntent(): void;
  go(name: ActiveName, entry?: Entry): void;
  /** Opens the item again as a new start, which the app has a say in. */
  restart(entry: Entry): void;
  /** The item has played out. The playlist may have another. */
  finish(): void;
  /** Runs work as a step of its own, later. */
  after(delay: Seconds, work: () => void): Cancel;
}

/** A state in which there is an item to play. */
export abstract class Active extends State {
  constructor(
    protected readonly machine: Machine,
    protected readonly playback: Playback,
    protected readonly entry: Entry,
  ) {
    super();
  }

  override reason(): StateReason | undefined {
    return this.entry.cause;
  }

  override takesIntent(): boolean {
    return true;
  }

  override seek(target: SeekTarget): void {
    this.playback.seek(target);
  }

  override suspend(): void {
    this.machine.go('suspended');
  }

  override reload(): void {
    this.playback.close();
    this.machine.go(this.name === 'loading' ? 'loading' : 'reloading', { cause: 'recovery' });
  }

  override decoderFailed(error: PlayerError): void {
    this.apply(this.playback.treatFailure(error));
  }

  protected apply(remedy: Remedy | undefined): void {
    if (!remedy) return;
    if (remedy.next === 'reload') {
      this.machine.go('reloading', { cause: 'recovery', delay: remedy.delay });
    } else if (remedy.next === 'buffer') {
      this.machine.go('buffering', { cause: 'recovery' });
    } else {
      this.machine.finish();
    }
  }

  /** For the states that wait: an outage is the more useful thing to tell the viewer. */
  protected reasonForWaiting(): StateReason | undefined {
    return this.playback.reading.inOutage ? 'network' : this.entry.cause;
  }
}
