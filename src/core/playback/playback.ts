import type { PlayerError } from '../model/errors';
import type { MediaProgress } from '../model/timeline';
import type { TimeRange } from '../model/units';
import type { Clock } from '../ports/clock';
import type { Events } from '../ports/events';
import type { Escalation, Remedy } from '../recovery/escalation';
import { safeWindowStart, type LiveWindowGuard } from '../recovery/live-window-guard';
import type { Watchdog } from '../recovery/watchdog';
import { distanceToNewestMedia, type ItemState } from '../supply/playhead';
import type { RungSwitcher } from '../supply/rung-switcher';
import type { Deck } from './deck';
import type { DecoderSlot } from './decoder-slot';
import type { LivePace } from './live-pace';
import { landingOf, type SeekTarget } from './seeking';

interface Parts {
  readonly deck: Deck;
  readonly pace: LivePace;
  readonly liveWindow: LiveWindowGuard;
  readonly watchdog: Watchdog;
  readonly escalation: Escalation;
  readonly rungs: Pick<RungSwitcher, 'showFixed'>;
  readonly slot: Pick<DecoderSlot, 'speed'>;
  readonly item: Pick<ItemState, 'live' | 'policy'>;
  readonly clock: Clock;
  readonly events: Events;
}

export type Reading = Readonly<
  Pick<
    Deck,
    | 'status'
    | 'timeline'
    | 'manifest'
    | 'videoSize'
    | 'isPrepared'
    | 'running'
    | 'speed'
    | 'inOutage'
    | 'place'
  >
>;

/** Everything that the states can ask of the current item. Its parts are its own. */
export class Playback {
  /** A seek that was asked for while the decoder could not take it. */
  private deferredSeek: SeekTarget | undefined;
  private owesSeekCompleted = false;
  private readonly deck: Deck;

  constructor(private readonly parts: Parts) {
    this.deck = parts.deck;
  }

  /** How it stood when last read. */
  get reading(): Reading {
    return this.deck;
  }

  get progress(): MediaProgress {
    const { deck } = this;
    const { position: actual, bufferedAhead, window, wallClock } = deck.peek() ?? deck.status;
    const wanted = this.deferredSeek?.position;
    const position = typeof wanted === 'number' && isFinite(wanted) ? Math.max(0, wanted) : actual;
    return {
      position,
      buffered: position + bufferedAhead,
      duration: deck.timeline?.duration ?? 0,
      seekable: window,
      behindLive: deck.live ? Math.max(0, window.end - position) : undefined,
      ...(wallClock && { wallClock: Math.round(wallClock + (position - actual) * 1000) }),
    };
  }

  open(): void {
    const { deck } = this;
    const { liveWindow, clock } = this.parts;
    const before = deck.live ? deck.status : undefined;
    const { readAt } = deck;
    deck.open(() => {
      if (this.deferredSeek) this.seek(this.deferredSeek);
      else if (before && deck.live) liveWindow.rejoin(before, clock.now() - readAt);
    });
  }

  close(): void {
    this.deck.close();
  }

  run(running: boolean): void {
    this.deck.run(running);
  }

  /** Reads the decoder and keeps it in step. Returns the stretch played since the last reading. */
  refresh(): TimeRange | undefined {
    const { deck } = this;
    const { liveWindow, escalation, pace, slot, events } = this.parts;
    if (!deck.isPrepared) return undefined;
    const { readAt, status: before } = deck;
    const { position: start } = before;
    const { position: end, seeking, ended } = deck.read();
    if (this.owesSeekCompleted && (ended || !seeking)) {
      this.owesSeekCompleted = false;
      events.emit('seekCompleted', { position: end });
    }
    const jumped = end - start > (deck.readAt - readAt) * deck.speed + 1;
    const played = jumped ? 0 : Math.max(0, end - start);
    liveWindow.observe(played, jumped ? start : undefined);
    escalation.observe(played, end);
    // The app's own speed outranks the small corrections for live.
    deck.keepInStep(slot.speed === 1 ? pace.speed : slot.speed);
    return end > start ? { start, end } : undefined;
  }

  /** Whether the `LoadControl` would let playback start. */
  hasEnough(rebuffering: boolean): boolean {
    const { status, speed, live, buffersByItself } = this.deck;
    const { bufferedAhead, bufferedToEnd, bufferFull, ready } = status;
    if (buffersByItself) return !this.parts.escalation.blockage();
    if (bufferedToEnd || bufferFull) return true;
    if (bufferedAhead === 0 && !ready) return false;
    const distanceToLiveEdge = live ? distanceToNewestMedia(status) : undefined;
    const control = this.parts.item.policy('loadControl');
    return control.shouldStart({ bufferedAhead, rebuffering, speed, distanceToLiveEdge });
  }

  /** A seek that the viewer asked for. */
  seek(target: SeekTarget): void {
    const { deck } = this;
    const { pace, liveWindow, rungs } = this.parts;
    this.deferredSeek = deck.isPrepared ? undefined : target;
    if (!deck.isPrepared || (target.position === 'live-edge' && !deck.live)) return;
    const { window } = deck.peek() ?? deck.status;
    const seekable = deck.live ? { start: safeWindowStart(window), end: window.end } : window;
    const landing = landingOf(target, seekable, (position) => deck.fragmentAt(position));
    pace.follow(landing >= window.end);
    liveWindow.reset();
    this.owesSeekCompleted = true;
    deck.jumpTo(landing, 'seek');
    rungs.showFixed(0);
  }

  /** Goes back to the start, for a repeat. Returns false if the item has nothing in it. */
  rewind(): boolean {
    const { deck } = this;
    deck.run(false);
    deck.jumpTo(deck.status.window.start);
    return !deck.status.ended;
  }

  paused(): void {
    this.deck.run(false);
    this.parts.pace.follow(false);
    this.parts.liveWindow.forgive();
  }

  ranDry(): void {
    this.parts.pace.stalled();
  }

  keepPace(): void {
    this.parts.pace.update(this.deck.status, this.deck.live);
  }

  /** Returns whether playback may go on from where it is. Throws once it never can. */
  keepInLiveWindow(): boolean {
    return this.parts.liveWindow.check();
  }

  /** Nothing, unless playback should be moving and is not. */
  treatStall(): Remedy | undefined {
    const stall = this.parts.watchdog.check();
    return stall && this.parts.escalation.treat(stall);
  }

  /** Throws the fault, unless it lies in media that another load might get past. */
  treatFailure(fault: PlayerError): Remedy {
    const isMediaFault = fault.code === 'DECODING_FAILED' || fault.code === 'MEDIA_MALFORMED';
    if (!isMediaFault || this.parts.item.live === undefined) throw fault;
    return this.parts.escalation.treat(fault);
  }

  skipBadFragment(): Remedy | undefined {
    return this.parts.escalation.skipBadFragment();
  }
}
