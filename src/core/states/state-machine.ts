import { asPlayerError, type PlayerError } from '../model/errors';
import type { PlayerState, StateReason } from '../model/events';
import type { Cancel, Seconds } from '../model/units';
import type { DeckOwner } from '../playback/deck';
import type { Playback } from '../playback/playback';
import type { Reporter } from '../playback/reporter';
import type { SeekTarget } from '../playback/seeking';
import type { Clock } from '../ports/clock';
import type { Events } from '../ports/events';
import type { Active, ActiveName, Entry, Machine } from './active';
import { Buffering } from './buffering';
import { Ended } from './ended';
import { Loading, Reloading } from './loading';
import { Paused } from './paused';
import { Playing } from './playing';
import { Resolving } from './resolving';
import { Failed, Idle, Refused, type State } from './state';
import { Suspended } from './suspended';

type ActiveClass = new (machine: Machine, playback: Playback, entry: Entry) => Active;

const STATES: Readonly<Record<ActiveName, ActiveClass>> = {
  loading: Loading,
  reloading: Reloading,
  buffering: Buffering,
  playing: Playing,
  paused: Paused,
  suspended: Suspended,
  ended: Ended,
};

/** Says what follows an item. The first two return whether they have started something else. */
export interface Sequence {
  readonly break: object | undefined;
  itemEnded(): boolean;
  itemFailed(error: PlayerError): boolean;
  /** Returns whether a break has taken the seek in hand. */
  takesSeek(target: SeekTarget): boolean;
  /** The item is playing, and `bufferedToEnd` says whether the network is free for the next. */
  itemPlaying(bufferedToEnd: boolean): void;
}

/** Gives the playback to open: a new one, or the one that it is handed. Throws if there is none. */
type Make = (owner: DeckOwner, opened?: Playback) => Playback;

/** Asks the app whether the item may start, and calls `answered` later, unless it is cancelled. */
export type Gate = (answered: (make: Make) => void) => Cancel;

const TICK: Seconds = 0.25;
const SHORTEST_TICK: Seconds = 0.01;

/** Holds the current state, and feeds it commands, the decoder's news and the passing of time. */
export class StateMachine implements Machine, DeckOwner {
  playback: Playback | undefined;
  error: PlayerError | undefined;
  playWhenReady = false;
  private state: State = new Idle();
  private sequence: Sequence | undefined;
  private gate: Gate | undefined;
  private suspended = false;
  private depth = 0;
  private cancelTimer: Cancel | undefined;

  constructor(
    private readonly reporter: Reporter,
    private readonly clock: Clock,
    private readonly events: Events,
  ) {}

  get name(): PlayerState {
    return this.state.name;
  }

  get reason(): StateReason | undefined {
    return this.state.reason();
  }

  get waiting(): boolean {
    return this.name === 'buffering' || this.name === 'loading';
  }

  get position(): Seconds | undefined {
    return this.playback?.reading.status.position;
  }

  /** Where the item would start if it were loaded again. */
  get place(): Seconds | undefined {
    return this.playback?.reading.place;
  }

  follow(sequence: Sequence): void {
    this.sequence = sequence;
  }

  step(work: () => void): void {
    this.events.batch(() => {
      this.depth++;
      try {
        work();
      } catch (thrown) {
        this.fail(asPlayerError(thrown));
      }
      if (--this.depth > 0) return;
      this.reportState();
      this.keepTicking();
    });
  }

  after(delay: Seconds, work: () => void): Cancel {
    return this.clock.after(delay, () => this.step(work));
  }

  /** Plays something in place of the current item. `make` throws for an item that is no use. */
  start(make: Make, playWhenReady: boolean, entry?: Entry): void {
    this.stop();
    this.playWhenReady = playWhenReady;
    try {
      this.playback = make(this);
      this.go('loading', entry);
    } catch (thrown) {
      // Later, so that a listener added just after `load` hears of it.
      this.become(new Refused());
      this.cancelTimer = this.after(0, () => this.fail(asPlayerError(thrown)));
    }
  }

  /** As `start`, for another part of the same item, which stays behind the same gate. */
  swap(make: Make): void {
    const { gate } = this;
    this.start(make, this.playWhenReady, { cause: 'start' });
    this.gate = gate;
  }

  /** As `start`, for an item that must pass a gate now, and at each later start. */
  startBehind(gate: Gate, playWhenReady: boolean): void {
    this.stop();
    this.playWhenReady = playWhenReady;
    this.gate = gate;
    this.waitAt(gate);
  }

  restart(entry: Entry): void {
    if (this.gate) this.waitAt(this.gate);
    else this.go('reloading', entry);
  }

  reload(): void {
    this.step(() => this.state.reload());
  }

  /** Plays the item again, unless it has nothing in it and would go round for ever. */
  replay(onRewound: () => void): boolean {
    if (!this.playback?.rewind()) return false;
    onRewound();
    if (this.gate) this.waitAt(this.gate);
    else this.go('buffering', { cause: 'start' });
    return true;
  }

  stop(): void {
    this.become(new Idle());
    this.playback?.close();
    this.playback = this.error = this.gate = undefined;
    this.playWhenReady = false;
  }

  setIntent(playWhenReady: boolean): void {
    if (!this.state.takesIntent()) return;
    this.playWhenReady = playWhenReady;
    this.observe();
    if (playWhenReady) this.state.play();
    else this.state.pause();
  }

  dropIntent(): void {
    this.playWhenReady = false;
  }

  seek(target: SeekTarget): void {
    this.observe();
    if (!this.sequence?.takesSeek(target)) this.state.seek(target);
    this.reportProgress();
  }

  setSuspended(suspended: boolean): void {
    this.suspended = suspended;
    if (suspended) this.state.suspend();
    else this.state.resume();
  }

  go(name: ActiveName, entry: Entry = {}): void {
    const mustWait = this.suspended && (name === 'loading' || name === 'reloading');
    const Next = STATES[mustWait ? 'suspended' : name];
    if (this.playback) this.become(new Next(this, this.playback, entry));
  }

  finish(): void {
    if (this.playback) this.reporter.playedToEnd(this.playback.reading);
    if (!this.sequence?.itemEnded()) this.go('ended');
  }

  prepared(): void {
    this.observe();
    this.state.prepared();
  }

  changed(): void {
    // News that a step causes is picked up by that step, or by the next tick.
    if (this.depth > 0) return;
    this.step(() => {
      this.observe();
      this.state.update();
      if (this.name !== 'playing' || !this.playback) return;
      this.sequence?.itemPlaying(this.playback.reading.status.bufferedToEnd);
    });
  }

  /** A command from outside counts as the app's own. */
  controlled(command: { readonly playing: boolean } | { readonly position: Seconds }): void {
    this.step(() => {
      if ('position' in command) {
        // No reading first: it has moved already, and what it passed over would count as played.
        let { position } = command;
        if (this.sequence?.break && this.playback) {
          // It is put back, and an element that reached its end has paused itself.
          this.playback.run(false);
          position = this.playback.reading.status.position;
        }
        this.state.seek({ position, snap: 'exact' });
        return this.reportProgress();
      }
      // The decoder has obeyed already, so the state may have to hold it again.
      this.playback?.run(command.playing);
      this.setIntent(command.playing);
      this.playWhenReady = command.playing;
      this.state.update();
    });
  }

  playRefused(): void {
    this.step(() => this.state.playRefused());
  }

  decoderFailed(error: PlayerError): void {
    this.step(() => this.state.decoderFailed(error));
  }

  /** Brings what is known of the decoder up to date. */
  observe(): void {
    const played = this.playback?.refresh();
    if (played && this.playback) this.reporter.played(played, this.playback.reading);
  }

  private waitAt(gate: Gate): void {
    let earlySeek: SeekTarget | undefined;
    const open = (make: Make): void => {
      this.playback = make(this, this.playback);
      if (earlySeek && !this.sequence?.takesSeek(earlySeek)) this.playback.seek(earlySeek);
      this.go('loading');
    };
    const deferSeek = (target: SeekTarget): void => {
      if (this.playback) this.playback.seek(target);
      else earlySeek = target;
    };
    const ask = (): Cancel => gate((make) => this.step(() => open(make)));
    this.playback?.close();
    this.become(new Resolving(ask, deferSeek, this.suspended));
  }

  private fail(error: PlayerError): void {
    this.become(new Failed());
    this.playback?.close();
    if (this.sequence?.itemFailed(error)) return;
    this.error = error;
    this.reportState();
    this.events.emit('error', error);
  }

  private become(state: State): void {
    this.state.leave();
    this.state = state;
    if (!state.takesIntent()) this.stopTimer();
    state.enter();
  }

  private reportState(): void {
    const { name: state, reason, playWhenReady } = this;
    if (this.reporter.stateIs({ state, reason, playWhenReady })) this.reportProgress();
  }

  private reportProgress(): void {
    if (this.playback?.reading.isPrepared) this.reporter.progressIs(this.playback.progress);
  }

  private keepTicking(): void {
    const reading = this.playback?.reading;
    if (this.cancelTimer || !reading || !this.state.takesIntent()) return;
    // Until it is prepared, a decoder has no way to announce an outage.
    if (!reading.isPrepared && !this.waiting) return;
    // Sooner if the end of a clip, or a scheduled callback, would otherwise be overshot.
    const toNextMark = reading.running ? this.reporter.toNextMark(reading) : TICK;
    const delay = Math.min(TICK, Math.max(SHORTEST_TICK, toNextMark));
    this.cancelTimer = this.clock.after(delay, () => {
      this.cancelTimer = undefined;
      this.events.batch(() => {
        this.changed();
        this.reportProgress();
      });
    });
  }

  private stopTimer(): void {
    this.cancelTimer?.();
    this.cancelTimer = undefined;
  }
}
