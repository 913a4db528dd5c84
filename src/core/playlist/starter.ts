import { PlayerError } from '../model/errors';
import type { BreakProgress, MediaItem } from '../model/media-item';
import type { Seconds } from '../model/units';
import type { DeckOwner } from '../playback/deck';
import type { Playback } from '../playback/playback';
import type { Schedule } from '../playback/schedule';
import type { SeekTarget } from '../playback/seeking';
import type { Events } from '../ports/events';
import type { Gate, StateMachine } from '../states/state-machine';
import { Supply } from '../supply/supply';
import { BreakList } from './break-list';
import { Breaks, type Stage } from './breaks';
import { checkedItem } from './check-item';
import type { Claim, Preloader } from './preloader';
import type { Resolver } from './resolver';

export interface StarterTools {
  readonly machine: Pick<
    StateMachine,
    | 'place'
    | 'playback'
    | 'waiting'
    | 'after'
    | 'start'
    | 'swap'
    | 'startBehind'
    | 'reload'
    | 'decoderFailed'
  >;
  readonly preloader: Pick<Preloader, 'startResolved' | 'claim' | 'cancel'>;
  readonly resolver: Resolver | undefined;
  readonly createPlayback: (supply: Supply, owner: DeckOwner, isBreak: boolean) => Playback;
  readonly schedule: Pick<Schedule, 'add' | 'hold'>;
  readonly events: Events;
}

/** Gets one item playing: past `resolve`, and in turn with its breaks. */
export class Starter {
  /** Of the item or of its break, once that has proved to be of use. */
  supply: Supply | undefined;
  /** Whether `resolve` has yet to let the item start. No break may hand over to it until then. */
  isAtGate = false;
  /** The item's own, which is kept through its breaks. */
  private programme: Supply | undefined;
  private breaks: Breaks<Supply> | undefined;
  private toldBreak: BreakProgress | undefined;
  /** Where a retry starts. It outlasts one that `resolve` refuses. */
  private resume: { readonly place?: Seconds } | undefined;

  /** A break takes the one preload for itself, and says so through `onPreloadLost`. */
  constructor(
    private readonly tools: StarterTools,
    private readonly onPreloadLost: () => void,
  ) {}

  get break(): BreakProgress | undefined {
    return this.breaks?.current;
  }

  /** The item's own supply, while a break has its place. */
  get interrupted(): Supply | undefined {
    return this.break && this.programme;
  }

  /** Forgets the item, so that the next start is a new one. */
  reset(): void {
    // Or the same item, started anew, would take the preload that goes on after the break.
    if (this.break) this.tools.preloader.cancel();
    this.breaks?.end();
    this.breaks = this.programme = this.supply = this.resume = undefined;
  }

  start(item: MediaItem, intent: boolean): void {
    const { machine, preloader, resolver } = this.tools;
    this.supply = undefined;
    this.isAtGate = false;
    if (resolver) return machine.startBehind(this.gateFor(item, resolver), intent);
    machine.start((owner) => this.open(checkedItem(item), preloader.claim(), owner), intent);
  }

  retry(item: MediaItem): void {
    if (this.interrupted) this.resume = { place: this.interrupted.startPosition };
    else if (this.supply) this.resume = { place: this.tools.machine.place };
    this.start(item, true);
  }

  takesSeek(target: SeekTarget): boolean {
    return !!this.breaks?.takesSeek(target);
  }

  /** Moves on from what has played out. Returns false if the item is over. */
  goOn(isFollowed: boolean): boolean {
    return !!this.breaks?.goOn(isFollowed);
  }

  follow(): void {
    const { playback } = this.tools.machine;
    if (playback) this.breaks?.follow(playback);
  }

  tellBreak(): void {
    if (this.toldBreak !== this.break) this.tools.events.emit('break', this.break);
    this.toldBreak = this.break;
  }

  private gateFor(given: MediaItem, resolver: Resolver): Gate {
    const { machine, preloader } = this.tools;
    return (answered) => {
      const claim = this.supply ? undefined : preloader.claim();
      this.isAtGate = true;
      const cancelQuestion = resolver(given, 'play', (answer) =>
        answered((owner, opened) => {
          if (answer instanceof PlayerError) throw answer;
          this.isAtGate = false;
          if (this.supply) this.programme?.replace(answer);
          try {
            return opened ?? this.open(answer, claim as Claim, owner);
          } finally {
            this.programme?.renewThrough({
              ask: (done) => resolver(given, 'expired', done),
              // During a break, it is the programme's preload that was denied.
              reload: () =>
                this.interrupted ? preloader.startResolved(this.interrupted) : machine.reload(),
              fail: (error) => (this.break ? preloader.cancel() : machine.decoderFailed(error)),
            });
            this.tellBreak();
          }
        }),
      );
      return () => {
        cancelQuestion();
        claim?.cancel();
      };
    };
  }

  private open(item: MediaItem, claim: Claim, owner: DeckOwner): Playback {
    const { preloader, schedule } = this.tools;
    // The decoder keeps one preload, and a pre-roll comes first.
    if (item.breaks && new BreakList(item.breaks).dueAt(0)) claim.cancel();
    const programme = claim.supplyFor(item);
    if (this.resume) programme.startAt(this.resume.place);
    this.programme = programme;
    const breaks = (this.breaks ??= new Breaks(this.stage, schedule));
    const opening = breaks.current?.item ?? breaks.opening();
    if (opening) programme.detach();
    return this.put(opening ? preloader.claim().supplyFor(checkedItem(opening)) : programme, owner);
  }

  private put(supply: Supply, owner: DeckOwner): Playback {
    return this.tools.createPlayback((this.supply = supply), owner, !!this.break);
  }

  private get stage(): Stage<Supply> {
    const { machine, preloader, events } = this.tools;
    return {
      programme: () => this.programme as Supply,
      swap: (next) => {
        const wanted = (): MediaItem | Supply =>
          next instanceof Supply ? next : checkedItem(next);
        this.supply = this.resume = undefined;
        this.onPreloadLost();
        machine.swap((owner) => this.put(preloader.claim().supplyFor(wanted()), owner));
        this.tellBreak();
      },
      preload: (next) => (next ? preloader.startResolved(next) : preloader.cancel()),
      isStalled: () => machine.waiting && !this.isAtGate,
      after: (delay, work) => machine.after(delay, work),
      warn: (error) => events.emit('warning', error),
    };
  }
}
