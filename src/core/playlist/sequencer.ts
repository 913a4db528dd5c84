import type { PlayerError } from '../model/errors';
import type { TransitionReason } from '../model/events';
import type { Seconds } from '../model/units';
import type { DeckOwner } from '../playback/deck';
import type { Playback } from '../playback/playback';
import type { Schedule } from '../playback/schedule';
import type { PolicyStore } from '../policies/policy-store';
import type { Events } from '../ports/events';
import type { Sequence, StateMachine } from '../states/state-machine';
import type { Supply } from '../supply/supply';
import type { Preloader } from './preloader';
import type { Entry, Queue } from './queue';

interface SequencerTools {
  readonly machine: Pick<
    StateMachine,
    'name' | 'playWhenReady' | 'position' | 'place' | 'start' | 'replay' | 'stop'
  >;
  readonly preloader: Pick<Preloader, 'start' | 'supplyFor' | 'cancel'>;
  readonly createPlayback: (supply: Supply, owner: DeckOwner) => Playback;
  readonly schedule: Pick<Schedule, 'clear'>;
  readonly policies: Pick<PolicyStore, 'get'>;
  readonly events: Events;
}

/** Moves the player from one entry of its playlist to another. */
export class Sequencer implements Sequence {
  current: Entry | undefined;
  /** Of the current entry, unless its item was no use. */
  supply: Supply | undefined;
  private preloaded: Entry | undefined;
  private failuresInARow = 0;

  constructor(
    private readonly queue: Pick<Queue, 'entries' | 'repeat' | 'beside'>,
    private readonly tools: SequencerTools,
  ) {}

  get index(): number {
    return this.current ? this.queue.entries.indexOf(this.current) : -1;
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
    this.start(entry, intent);
    this.announce(entry, reason, from);
  }

  /** Loads the current item again: where it failed, or at the live edge. */
  retry(): void {
    const { machine, preloader } = this.tools;
    if (!this.current || machine.name !== 'error') return;
    preloader.cancel();
    this.start(this.current, true, this.supply && { place: machine.place });
  }

  stop(): void {
    this.current = this.preloaded = this.supply = undefined;
    this.tools.schedule.clear();
    this.tools.machine.stop();
  }

  itemEnded(): boolean {
    const { current, queue } = this;
    const { machine } = this.tools;
    const next = queue.repeat === 'one' ? current : queue.beside(current, 1);
    if (!next) return false;
    if (next !== current) {
      this.play(next, 'auto');
      return true;
    }
    const from = machine.position;
    return machine.replay(() => this.announce(next, 'repeat', from));
  }

  itemFailed(error: PlayerError): boolean {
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
    if (!bufferedToEnd || !next || next === current || next === this.preloaded) return;
    this.preloaded = next;
    this.tools.preloader.start(next.item, true);
  }

  private start({ item }: Entry, intent: boolean, resume?: { readonly place?: Seconds }): void {
    const { machine, preloader, createPlayback } = this.tools;
    this.supply = undefined;
    machine.start((owner) => {
      const supply = (this.supply = preloader.supplyFor(item));
      if (resume) supply.startAt(resume.place);
      return createPlayback(supply, owner);
    }, intent);
  }

  private shouldSkip({ item }: Entry, error: PlayerError): boolean {
    try {
      return this.tools.policies.get('failedItem', item)({ item, error }) === 'skip';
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
