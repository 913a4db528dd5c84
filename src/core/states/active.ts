import type { PlayerError } from '../model/errors';
import type { StateReason } from '../model/events';
import type { Seconds } from '../model/units';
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
  playWhenReady: boolean;
  go(name: ActiveName, entry?: Entry): void;
  /** The item has played out. The playlist may have another. */
  finish(): void;
  step(work: () => void): void;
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

  override decoderFailed(error: PlayerError): void {
    const isMediaFault = error.code === 'DECODING_FAILED' || error.code === 'MEDIA_MALFORMED';
    if (!isMediaFault || this.playback.source.live === undefined) throw error;
    this.apply(this.playback.escalation.treat(error));
  }

  protected apply(remedy: Remedy): void {
    if (remedy.next === 'reload') {
      this.machine.go('reloading', { cause: 'recovery', delay: remedy.delay });
    } else if (remedy.next === 'buffer') {
      this.machine.go('buffering', { cause: 'recovery' });
    } else {
      this.machine.finish();
    }
  }

  /** Returns whether playback was found stuck, and the state has been left for a remedy. */
  protected treatStall(): boolean {
    const stall = this.playback.watchdog.check();
    if (stall) this.apply(this.playback.escalation.treat(stall));
    return stall !== undefined;
  }

  /** For the states that wait: an outage is the more useful thing to tell the viewer. */
  protected reasonForWaiting(): StateReason | undefined {
    return this.playback.source.requests.inOutage ? 'network' : this.entry.cause;
  }
}
