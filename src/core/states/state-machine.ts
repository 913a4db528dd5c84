import { asPlayerError, type PlayerError } from '../model/errors';
import type { Cancel, Seconds } from '../model/units';
import type { PlaybackOwner } from '../playback/decoder-events';
import type { DecoderSlot } from '../playback/decoder-slot';
import { Playback } from '../playback/playback';
import type { Reporter } from '../playback/reporter';
import type { Services } from '../player/services';
import type { ItemSource } from '../supply/supply';
import type { Active, ActiveName, Entry, Machine } from './active';
import { Buffering } from './buffering';
import { Ended } from './ended';
import { Loading, Reloading } from './loading';
import { Paused } from './paused';
import { Playing } from './playing';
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
  itemEnded(): boolean;
  itemFailed(error: PlayerError): boolean;
  /** The item is playing, and `bufferedToEnd` says whether the network is free for the next. */
  itemPlaying(bufferedToEnd: boolean): void;
}

const TICK: Seconds = 0.25;
const SHORTEST_TICK: Seconds = 0.01;

/** Holds the current state, and feeds it commands, the decoder's news and the passing of time. */
export class StateMachine implements Machine, PlaybackOwner {
  state: State = new Idle();
  playback: Playback | undefined;
  error: PlayerError | undefined;
  playWhenReady = false;
  sequence: Sequence | undefined;
  private suspended = false;
  private depth = 0;
  private cancelTimer: Cancel | undefined;

  constructor(
    private readonly services: Services,
    private readonly slot: DecoderSlot,
    private readonly reporter: Reporter,
  ) {}

  get waiting(): boolean {
    return this.state.name === 'buffering' || this.state.name === 'loading';
  }

  step(work: () => void): void {
    this.services.events.batch(() => {
      this.depth++;
      try {
        work();
      } catch (thrown) {
        this.fail(asPlayerError(thrown));
      }
      if (--this.depth > 0) return;
      this.reporter.stateIs(this.state, this.playWhenReady, this.playback);
      this.keepTicking();
    });
  }

  /** Plays a source in place of the current one. `makeSource` throws for an item that is no use. */
  start(makeSource: () => ItemSource, playWhenReady: boolean): void {
    this.stop();
    this.playWhenReady = playWhenReady;
    try {
      this.playback = new Playback(makeSource(), this.slot, this);
      this.go('loading');
    } catch (thrown) {
      // Later, so that a listener added just after `load` hears of it.
      this.become(new Refused());
      this.cancelTimer = this.services.ports.clock.after(0, () =>
        this.step(() => this.fail(asPlayerError(thrown))),
      );
    }
  }

  stop(): void {
    this.become(new Idle());
    this.playback?.close();
    this.playback = this.error = undefined;
    this.playWhenReady = false;
  }

  setIntent(playWhenReady: boolean): void {
    if (!this.state.takesIntent()) return;
    this.playWhenReady = playWhenReady;
    this.observe();
    if (playWhenReady) this.state.play();
    else this.state.pause();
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
    if (this.playback) this.reporter.playedToEnd(this.playback);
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
      if (this.state.name !== 'playing' || !this.playback) return;
      this.sequence?.itemPlaying(this.playback.status.bufferedToEnd);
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
    if (played && this.playback) this.reporter.played(played, this.playback);
  }

  private fail(error: PlayerError): void {
    this.become(new Failed());
    this.playback?.close();
    if (this.sequence?.itemFailed(error)) return;
    this.error = error;
    this.reporter.stateIs(this.state, this.playWhenReady, this.playback);
    this.services.events.emit('error', error);
  }

  private become(state: State): void {
    this.state.leave();
    this.state = state;
    if (!state.takesIntent()) this.stopTimer();
    state.enter();
  }

  private keepTicking(): void {
    const { playback, state } = this;
    if (this.cancelTimer || !playback?.decoder || !state.takesIntent()) return;
    // Sooner if the end of a clip, or a scheduled callback, would otherwise be overshot.
    const toNextMark = playback.running ? this.reporter.toNextMark(playback) : TICK;
    const delay = Math.min(TICK, Math.max(SHORTEST_TICK, toNextMark));
    this.cancelTimer = this.services.ports.clock.after(delay, () => {
      this.cancelTimer = undefined;
      this.services.events.batch(() => {
        this.changed();
        this.reporter.progressOf(this.playback);
      });
    });
  }

  private stopTimer(): void {
    this.cancelTimer?.();
    this.cancelTimer = undefined;
  }
}
