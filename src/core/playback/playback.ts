import type { BufferLimits } from '../model/adaptation';
import type { KeySystem } from '../model/drm';
import type { DiscontinuityReason } from '../model/events';
import type { MediaProgress, Timeline, VideoSize } from '../model/timeline';
import { clamp, type Seconds, type TimeRange } from '../model/units';
import type { Decoder, DecoderStatus, PreparedMedia } from '../ports/decoder';
import { NO_STATUS } from '../ports/no-status';
import { Escalation } from '../recovery/escalation';
import { LiveWindowGuard, safeWindowStart } from '../recovery/live-window-guard';
import { Watchdog } from '../recovery/watchdog';
import { distanceToNewestMedia, type Playhead } from '../supply/playhead';
import type { ItemSource } from '../supply/supply';
import { listenerFor, type PlaybackOwner } from './decoder-events';
import type { DecoderSlot } from './decoder-slot';
import { LivePace } from './live-pace';
import { landingOf, type SeekTarget } from './seeking';

/** One item on the decoder: what the states command, and what outlives a reload. */
export class Playback {
  readonly pace: LivePace;
  readonly liveWindow = new LiveWindowGuard(this);
  readonly watchdog = new Watchdog(this);
  readonly escalation = new Escalation(this);
  /** As last read. It keeps the place while the decoder is closed. */
  status: DecoderStatus;
  timeline: Timeline | undefined;
  manifest: object | undefined;
  videoSize: VideoSize | undefined;
  /** Set while there are DRM sessions to close. */
  keySystem: KeySystem | undefined;
  showsCues = false;
  hasShown = false;
  running = false;
  /** A seek that was asked for while the decoder could not take it. */
  deferredSeek: SeekTarget | undefined;
  private opened: Decoder | undefined;
  private openedAt: Seconds = 0;
  private readAt: Seconds = 0;
  private owesSeekCompleted = false;
  private applied: { speed?: number; limits?: BufferLimits } = {};

  constructor(
    readonly source: ItemSource,
    private readonly slot: DecoderSlot,
    private readonly owner: PlaybackOwner,
  ) {
    this.pace = new LivePace(this);
    this.status = { ...NO_STATUS, position: source.startPosition ?? 0 };
    source.changed = () => owner.changed();
  }

  get now(): Seconds {
    return this.source.services.ports.clock.now();
  }

  get live(): boolean {
    return this.timeline?.live === true;
  }

  /** Only while the item is prepared. */
  get decoder(): Decoder | undefined {
    return this.source.playhead?.decoder;
  }

  /** The app's own speed outranks the small corrections for live. */
  get speed(): number {
    return this.slot.speed === 1 ? this.pace.speed : this.slot.speed;
  }

  get progress(): MediaProgress {
    const { position: actual, bufferedAhead, window } = this.decoder?.status() ?? this.status;
    const wanted = this.deferredSeek?.position;
    const position = typeof wanted === 'number' && isFinite(wanted) ? Math.max(0, wanted) : actual;
    return {
      position,
      buffered: position + bufferedAhead,
      duration: this.timeline?.duration ?? 0,
      seekable: window,
      behindLive: this.live ? Math.max(0, window.end - position) : undefined,
    };
  }

  /** Where a new load should start. A live stream may count its positions from elsewhere by then. */
  get place(): Seconds | undefined {
    if (!this.timeline) return this.source.startPosition;
    return this.live ? undefined : this.status.position;
  }

  /** Loads the item, at the place where it was closed if it has played before. */
  open(): void {
    const { source } = this;
    source.startPosition = this.place;
    this.openedAt = this.now;
    this.opened = this.slot.take(source.provider);
    this.opened.load(source, listenerFor(this, this.owner));
  }

  attach({ timeline, tracks, manifest }: PreparedMedia): void {
    const { source, opened: decoder } = this;
    const { events } = source.services;
    if (!decoder) return;
    const before = this.live ? this.status : undefined;
    const closedFor = this.now - this.readAt;
    this.manifest = manifest;
    source.attach(playheadOf(this, decoder, timeline, this.owner));
    this.readStatus();
    events.emit('decoderReady', { name: source.provider.name, elapsed: this.now - this.openedAt });
    this.setTimeline(timeline);
    const rung = source.rungs.current;
    if (rung) events.emit('bitrate', { rung, reason: 'initial' });
    source.tracks.update(tracks);
    if (this.deferredSeek) this.seek(this.deferredSeek);
    else if (before && this.live) this.liveWindow.rejoin(before, closedFor);
  }

  /** Frees the decoder. `forGood` releases it too, so that the next `open` builds a new one. */
  close(forGood = false): void {
    // An element that has failed may forget its position.
    if (this.decoder?.status().position) this.readStatus();
    this.status = { ...this.status, bufferedAhead: 0, bufferedToEnd: false, ready: false };
    this.source.detach();
    this.opened?.stop();
    if (forGood) this.slot.release();
    const { events } = this.source.services;
    if (this.showsCues) events.emit('cues', []);
    if (this.keySystem) events.emit('drm', { type: 'session-closed', keySystem: this.keySystem });
    this.opened = this.keySystem = undefined;
    this.applied = {};
    this.running = this.hasShown = this.showsCues = false;
  }

  setTimeline(timeline: Timeline): void {
    this.timeline = timeline;
    this.source.live = timeline.live;
    this.source.services.events.emit('timeline', timeline);
  }

  /** Reads the decoder and keeps it in step. Returns the stretch played since the last reading. */
  refresh(): TimeRange | undefined {
    if (!this.decoder) return undefined;
    const { position: start } = this.status;
    const elapsed = this.now - this.readAt;
    const { position: end, ready, seeking, ended } = this.readStatus();
    this.hasShown ||= ready;
    if (this.owesSeekCompleted && (ended || !seeking)) {
      this.owesSeekCompleted = false;
      this.source.services.events.emit('seekCompleted', { position: end });
    }
    const jumped = end - start > elapsed * this.speed + 1;
    const played = jumped ? 0 : Math.max(0, end - start);
    this.liveWindow.observe(played, jumped ? start : undefined);
    this.escalation.observe(played);
    this.source.progressed();
    this.apply();
    return end > start ? { start, end } : undefined;
  }

  run(running: boolean): void {
    if (running === this.running) return;
    this.running = running;
    if (running) this.decoder?.play();
    else this.decoder?.pause();
  }

  /** Whether the `LoadControl` would let playback start. */
  hasEnough(rebuffering: boolean): boolean {
    const { status, speed } = this;
    const { bufferedAhead, bufferedToEnd, ready } = status;
    if (bufferedToEnd || status.bufferFull) return true;
    if (bufferedAhead === 0 && !ready) return false;
    const distanceToLiveEdge = this.live ? distanceToNewestMedia(status) : undefined;
    const control = this.source.policy('loadControl');
    return control.shouldStart({ bufferedAhead, rebuffering, speed, distanceToLiveEdge });
  }

  /** A seek that the app asked for. */
  seek(target: SeekTarget): void {
    const { decoder } = this;
    this.deferredSeek = decoder ? undefined : target;
    if (!decoder || (target.position === 'live-edge' && !this.live)) return;
    const { window } = this.readStatus();
    const seekable = this.live ? { start: safeWindowStart(window), end: window.end } : window;
    const landing = landingOf(target, seekable, (position) => decoder.fragmentAt(position));
    this.pace.follow(landing >= window.end);
    this.liveWindow.reset();
    this.owesSeekCompleted = true;
    this.jumpTo(landing, 'seek');
    this.source.rungs.showFixed(0);
  }

  jumpTo(to: Seconds, reason?: DiscontinuityReason): void {
    const { source } = this;
    const { position: from, bufferedAhead, ended } = this.status;
    // An element pauses itself at the end, so it must be told to play again.
    if (ended) this.run(false);
    if (clamp(to, from - 1, from + bufferedAhead + 1) !== to) source.rungs.beforeUnbufferedSeek();
    this.decoder?.seekTo(to);
    source.requests.supersedeStalled();
    this.readStatus();
    if (reason) source.services.events.emit('discontinuity', { from, to, reason });
  }

  private apply(): void {
    const { decoder, speed, applied } = this;
    const limits = this.source.bufferLimits(this.status);
    if (speed !== applied.speed) decoder?.setSpeed(speed);
    if (limits.ahead !== applied.limits?.ahead || limits.behind !== applied.limits.behind) {
      decoder?.setBufferLimits(limits);
    }
    this.applied = { speed, limits };
  }

  private readStatus(): DecoderStatus {
    this.readAt = this.now;
    return (this.status = this.decoder?.status() ?? this.status);
  }
}

function playheadOf(
  playback: Playback,
  decoder: Decoder,
  first: Timeline,
  owner: PlaybackOwner,
): Playhead {
  return {
    decoder,
    get timeline() {
      return playback.timeline ?? first;
    },
    get speed() {
      return playback.speed;
    },
    get waiting() {
      return owner.waiting;
    },
    get hasShown() {
      return playback.hasShown;
    },
  };
}
