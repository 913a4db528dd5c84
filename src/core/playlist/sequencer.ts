import { PlayerError } from '../model/errors';
import type { TransitionReason } from '../model/events';
import type { MediaItem } from '../model/media-item';
import type { Seconds } from '../model/units';
import type { DeckOwner } from '../playback/deck';
import type { Playback } from '../playback/playback';
import type { Schedule } from '../playback/schedule';
import type { PolicyStore } from '../policies/policy-store';
import type { Events } from '../ports/events';
import type { Gate, Sequence, StateMachine } from '../states/state-machine';
import type { Supply } from '../supply/supply';
import { checkedItem } from './check-item';
import type { Claim, Preloader } from './preloader';
import type { Entry, Queue } from './queue';
import type { Resolver } from './resolver';

interface SequencerTools {
  readonly machine: Pick<
    StateMachine,
    | 'name'
    | 'playWhenReady'
    | 'position'
    | 'place'
    | 'start'
    | 'startBehind'
    | 'replay'
    | 'reload'
    | 'decoderFailed'
    | 'stop'
  >;
  readonly preloader: Pick<Preloader, 'start' | 'claim' | 'cancel'>;
  readonly resolver: Resolver | undefined;
  readonly createPlayback: (supply: Supply, owner: DeckOwner) => Playback;
  readonly schedule: Pick<Schedule, 'clear'>;
  readonly policies: Pick<PolicyStore, 'get'>;
  readonly events: Events;
}

/** Moves the player from one entry of its playlist to another. */
export class Sequencer implements Sequence {
  current: Entry | undefined;
  /** Of the current entry, once its item has proved to be of use. */
  supply: Supply | undefined;
  private preloaded: Entry | undefined;
  /** Where a retry starts. It outlasts one that `resolve` refuses. */
  private resume: { readonly place?: Seconds } | undefined;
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
    this.preloaded = this.resume = undefined;
    this.start(entry, intent);
    this.announce(entry, reason, from);
  }

  /** Loads the current item again: where it failed, or at the live edge. */
  retry(): void {
    const { machine, preloader } = this.tools;
    if (!this.current || machine.name !== 'error') return;
    preloader.cancel();
    if (this.supply) this.resume = { place: machine.place };
    this.start(this.current, true);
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
    this.tools.preloader.start(next.item);
  }

  private start({ item }: Entry, intent: boolean): void {
    const { machine, preloader, resolver } = this.tools;
    this.supply = undefined;
    if (resolver) return machine.startBehind(this.gateFor(item, resolver), intent);
    machine.start((owner) => this.open(checkedItem(item), preloader.claim(), owner), intent);
  }

  private gateFor(given: MediaItem, resolver: Resolver): Gate {
    const { machine, preloader } = this.tools;
    return (answered) => {
      const claim = this.supply ? undefined : preloader.claim();
      const cancelQuestion = resolver(given, 'play', (answer) =>
        answered((owner, opened) => {
          if (answer instanceof PlayerError) throw answer;
          this.supply?.replace(answer);
          const playback = opened ?? this.open(answer, claim as Claim, owner);
          this.supply?.renewal.begin({
            ask: (done) => resolver(given, 'expired', done),
            reload: () => machine.reload(),
            fail: (error) => machine.decoderFailed(error),
          });
          return playback;
        }),
      );
      return () => {
        cancelQuestion();
        claim?.cancel();
      };
    };
  }

  private open(item: MediaItem, claim: Claim, owner: DeckOwner): Playback {
    const supply = (this.supply = claim.supplyFor(item));
    if (this.resume) supply.startAt(this.resume.place);
    return this.tools.createPlayback(supply, owner);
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
