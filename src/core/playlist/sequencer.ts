import type { PlayerError } from '../model/errors';
import type { TransitionReason } from '../model/events';
import type { Reporter } from '../playback/reporter';
import type { Services } from '../player/services';
import type { Sequence, StateMachine } from '../states/state-machine';
import type { Preloader } from './preloader';
import { Queue, type Entry } from './queue';

/** Moves the player from one entry of its playlist to another. */
export class Sequencer implements Sequence {
  readonly queue = new Queue();
  current: Entry | undefined;
  private preloaded: Entry | undefined;
  private failuresInARow = 0;

  constructor(
    private readonly services: Services,
    private readonly machine: StateMachine,
    private readonly preloader: Preloader,
    private readonly reporter: Reporter,
  ) {}

  get index(): number {
    return this.current ? this.queue.entries.indexOf(this.current) : -1;
  }

  /** Without `playWhenReady`, the viewer's intent carries over from the item before. */
  play(entry: Entry, reason: TransitionReason, playWhenReady?: boolean): void {
    const { machine } = this;
    const from = machine.playback?.status.position;
    const intent = playWhenReady ?? (machine.state.name === 'idle' || machine.playWhenReady);
    if (entry !== this.current) this.reporter.schedule.clear();
    if (reason !== 'skipped-error') this.failuresInARow = 0;
    this.current = entry;
    this.preloaded = undefined;
    machine.start(() => this.preloader.sourceFor(entry.item), intent);
    this.announce(entry, reason, from);
  }

  /** Loads the current item again: where it failed, or at the live edge. */
  retry(): void {
    const { current, machine } = this;
    const failed = machine.playback;
    if (!current || machine.state.name !== 'error') return;
    this.preloader.cancel();
    machine.start(() => {
      const source = this.preloader.sourceFor(current.item);
      if (failed) source.startPosition = failed.place;
      return source;
    }, true);
  }

  stop(): void {
    this.current = this.preloaded = undefined;
    this.reporter.schedule.clear();
    this.machine.stop();
  }

  itemEnded(): boolean {
    const { current, machine, queue } = this;
    const { playback } = machine;
    const next = queue.repeat === 'one' ? current : queue.beside(current, 1);
    if (!next || !playback) return false;
    if (next !== current) {
      this.play(next, 'auto');
      return true;
    }
    const from = playback.status.position;
    playback.jumpTo(playback.status.window.start);
    // An item with nothing in it would go round for ever.
    if (playback.status.ended) return false;
    this.announce(next, 'repeat', from);
    machine.go('buffering', { cause: 'start' });
    return true;
  }

  itemFailed(error: PlayerError): boolean {
    const { current, queue } = this;
    const next = queue.beside(current, 1);
    if (!current || !next || ++this.failuresInARow >= queue.entries.length) return false;
    if (!this.shouldSkip(current, error)) return false;
    this.services.events.emit('warning', error);
    this.play(next, 'skipped-error');
    return true;
  }

  itemPlaying(bufferedToEnd: boolean): void {
    const { current, queue } = this;
    const next = queue.repeat === 'one' ? undefined : queue.beside(current, 1);
    this.failuresInARow = 0;
    if (!bufferedToEnd || !next || next === current || next === this.preloaded) return;
    this.preloaded = next;
    this.preloader.start(next.item, true);
  }

  private shouldSkip({ item }: Entry, error: PlayerError): boolean {
    try {
      const policy = item?.policies?.failedItem ?? this.services.policies.failedItem;
      return policy({ item, error }) === 'skip';
    } catch {
      // The item's own error is the one worth reporting.
      return false;
    }
  }

  private announce({ item }: Entry, reason: TransitionReason, from: number | undefined): void {
    const { events } = this.services;
    const to = this.machine.playback?.status.position ?? 0;
    events.emit('transition', { item, index: this.index, reason });
    if (from !== undefined) events.emit('discontinuity', { from, to, reason: 'transition' });
  }
}
