import type { PlayerError } from '../model/errors';
import type { TransitionReason } from '../model/events';
import type { BreakProgress } from '../model/media-item';
import type { Schedule } from '../playback/schedule';
import type { SeekTarget } from '../playback/seeking';
import type { PolicyStore } from '../policies/policy-store';
import type { Sequence, StateMachine } from '../states/state-machine';
import type { Supply } from '../supply/supply';
import type { Preloader } from './preloader';
import type { Entry, Queue } from './queue';
import { Starter, type StarterTools } from './starter';

type SequencerTools = StarterTools & {
  readonly machine: Pick<StateMachine, 'name' | 'playWhenReady' | 'position' | 'replay' | 'stop'>;
  readonly preloader: Pick<Preloader, 'start'>;
  readonly schedule: Pick<Schedule, 'clear'>;
  readonly policies: Pick<PolicyStore, 'get'>;
};

/** Moves the player from one entry of its playlist to another. */
export class Sequencer implements Sequence {
  current: Entry | undefined;
  private readonly starter: Starter;
  private preloaded: Entry | undefined;
  private failuresInARow = 0;

  constructor(
    private readonly queue: Pick<Queue, 'entries' | 'repeat' | 'beside'>,
    private readonly tools: SequencerTools,
  ) {
    this.starter = new Starter(tools, () => (this.preloaded = undefined));
  }

  get index(): number {
    return this.current ? this.queue.entries.indexOf(this.current) : -1;
  }

  get supply(): Supply | undefined {
    return this.starter.supply;
  }

  get interrupted(): Supply | undefined {
    return this.starter.interrupted;
  }

  get break(): BreakProgress | undefined {
    return this.starter.break;
  }

  /** Without `playWhenReady`, the viewer's intent carries over from the item before. */
  play(entry: Entry, reason: TransitionReason, playWhenReady?: boolean): void {
    const { machine, schedule } = this.tools;
    const from = machine.position;
    const intent = playWhenReady ?? (machine.name === 'idle' || machine.playWhenReady);
    if (entry !== this.current) schedule.clear();
    if (reason !== 'skipped-error') this.failuresInARow = 0;
    this.current = entry;
    this.preloaded = undefined;
    this.starter.reset();
    this.starter.start(entry.item, intent);
    this.announce(entry, reason, from);
    this.starter.tellBreak();
  }

  /** Loads the current item again: where it failed, or at the live edge. */
  retry(): void {
    const { machine, preloader } = this.tools;
    if (!this.current || machine.name !== 'error') return;
    preloader.cancel();
    this.starter.retry(this.current.item);
  }

  stop(): void {
    this.current = this.preloaded = undefined;
    this.tools.schedule.clear();
    this.starter.reset();
    this.tools.machine.stop();
    this.starter.tellBreak();
  }

  takesSeek(target: SeekTarget): boolean {
    return this.starter.takesSeek(target);
  }

  itemEnded(): boolean {
    const { current, queue } = this;
    const { machine } = this.tools;
    const next = queue.repeat === 'one' ? current : queue.beside(current, 1);
    if (this.starter.goOn(!!next && next !== current)) return true;
    if (!next) return false;
    if (next !== current) {
      this.play(next, 'auto');
      return true;
    }
    const from = machine.position;
    return machine.replay(() => this.announce(next, 'repeat', from));
  }

  itemFailed(error: PlayerError): boolean {
    if (this.break && !this.starter.isAtGate) {
      this.tools.events.emit('warning', error);
      return this.itemEnded();
    }
    const { current, queue } = this;
    const next = queue.beside(current, 1);
    if (!current || !next || ++this.failuresInARow >= queue.entries.length) return false;
    if (!this.shouldSkip(current, error)) return false;
    this.tools.events.emit('warning', error);
    this.play(next, 'skipped-error');
    return true;
  }

  itemPlaying(bufferedToEnd: boolean): void {
    const { current, queue } = this;
    const next = queue.repeat === 'one' ? undefined : queue.beside(current, 1);
    this.failuresInARow = 0;
    this.starter.follow();
    if (this.break || !bufferedToEnd) return;
    if (!next || next === current || next === this.preloaded) return;
    this.preloaded = next;
    this.tools.preloader.start(next.item);
  }

  private shouldSkip({ item }: Entry, error: PlayerError): boolean {
    try {
      return (
        this.tools.policies.get('failedItem', this.supply?.item ?? item)({ item, error }) === 'skip'
      );
    } catch {
      // The item's own error is the one worth reporting.
      return false;
    }
  }

  private announce({ item }: Entry, reason: TransitionReason, from: number | undefined): void {
    const { events, machine } = this.tools;
    const to = machine.position ?? 0;
    events.emit('transition', { item, index: this.index, reason });
    if (from !== undefined) events.emit('discontinuity', { from, to, reason: 'transition' });
  }
}
