import type { PlayerState, StateReason } from '../model/events';
import type { Cancel } from '../model/units';
import type { SeekTarget } from '../playback/seeking';
import { State } from './state';

/** Nothing is open until the app's `resolve` has answered. No answer from before a standby counts. */
export class Resolving extends State {
  private cancelQuestion: Cancel | undefined;

  constructor(
    private readonly ask: () => Cancel,
    private readonly deferSeek: (target: SeekTarget) => void,
    private suspended: boolean,
  ) {
    super();
  }

  get name(): PlayerState {
    return this.suspended ? 'paused' : 'loading';
  }

  override reason(): StateReason | undefined {
    return this.suspended ? 'suspended' : undefined;
  }

  override takesIntent(): boolean {
    return true;
  }

  override enter(): void {
    if (!this.suspended) this.cancelQuestion = this.ask();
  }

  override leave(): void {
    this.cancelQuestion?.();
  }

  override seek(target: SeekTarget): void {
    this.deferSeek(target);
  }

  override suspend(): void {
    this.suspended = true;
    this.leave();
  }

  override resume(): void {
    if (!this.suspended) return;
    this.suspended = false;
    this.enter();
  }
}
