import type { BufferLimits } from '../model/adaptation';
import type { KeySystem } from '../model/drm';
import type { PlayerError } from '../model/errors';
import type { DiscontinuityReason } from '../model/events';
import type { Timeline, VideoSize } from '../model/timeline';
import { clamp, type Seconds, type TimeRange } from '../model/units';
import type { Requests } from '../network/requests';
import type { Clock } from '../ports/clock';
import type {
  Decoder,
  DecoderListener,
  DecoderSource,
  DecoderStatus,
  PreparedMedia,
} from '../ports/decoder';
import type { Events } from '../ports/events';
import { NO_STATUS } from '../ports/no-status';
import type { Playhead } from '../supply/playhead';
import type { RungSwitcher } from '../supply/rung-switcher';
import type { Supply } from '../supply/supply';
import type { TrackChoice } from '../supply/track-choice';
import { nearestSpeed, type FittedDecoder } from './capabilities';
import type { DecoderSlot } from './decoder-slot';

/** What a deck uses of its item's supply. */
export interface DeckSupply {
  readonly source: DecoderSource &
    Pick<Supply, 'provider' | 'startAt' | 'attach' | 'detach' | 'timelineChanged' | 'timePassed'>;
  readonly tracks: Pick<TrackChoice, 'update'>;
  readonly rungs: Pick<RungSwitcher, 'announce' | 'beforeUnbufferedSeek' | 'bufferLimits'>;
  readonly requests: Pick<Requests, 'supersedeStalled' | 'inOutage'>;
}

/** Whoever acts on a decoder's news: the state machine. */
export interface DeckOwner extends Required<Pick<DecoderListener, 'playRefused' | 'controlled'>> {
  readonly waiting: boolean;
  /** Runs work as one step: listeners hear of it once it is done, and a throw becomes an error. */
  step(work: () => void): void;
  prepared(): void;
  changed(): void;
  decoderFailed(error: PlayerError): void;
}

/** One item on the decoder: loads it, commands it, and keeps what is known of it across reloads. */
export class Deck {
  /** As last read. It keeps the place while the decoder is closed. */
  status: DecoderStatus;
  readAt: Seconds = 0;
  timeline: Timeline | undefined;
  manifest: object | undefined;
  videoSize: VideoSize | undefined;
  isPrepared = false;
  running = false;
  speed = 1;
  private opened: FittedDecoder | undefined;
  /** Set while there are DRM sessions to close. */
  private keySystem: KeySystem | undefined;
  private showsCues = false;
  private hasShown = false;
  private applied: { speed?: number; limits?: BufferLimits } = {};

  constructor(
    private readonly supply: DeckSupply,
    private readonly slot: Pick<DecoderSlot, 'take' | 'release'>,
    private readonly owner: DeckOwner,
    private readonly clock: Clock,
    private readonly events: Events,
  ) {
    this.status = { ...NO_STATUS, position: supply.source.startPosition ?? 0 };
  }

  get live(): boolean {
    return this.timeline?.live === true;
  }

  /** Whether the decoder keeps its buffer to itself, and so decides when there is enough. */
  get buffersByItself(): boolean {
    return this.opened?.limitsBuffer === false;
  }

  get inOutage(): boolean {
    const status = this.isPrepared ? this.status : this.opened?.decoder.status();
    return this.supply.requests.inOutage || status?.inOutage === true;
  }

  /** Where a new load should start. A live stream may count its positions from elsewhere by then. */
  get place(): Seconds | undefined {
    if (!this.timeline) return this.supply.source.startPosition;
    return this.live ? undefined : this.status.position;
  }

  /** Loads the item, at the place where it was closed if it has played before. */
  open(onPrepared: () => void): void {
    const { source } = this.supply;
    const openedAt = this.clock.now();
    source.startAt(this.place);
    const opened = (this.opened = this.slot.take(source.provider));
    const prepared = (media: PreparedMedia): void => {
      if (this.opened !== opened) return;
      this.attach(opened, media, this.clock.now() - openedAt);
      onPrepared();
      this.owner.prepared();
    };
    opened.decoder.load(source, this.listener(prepared));
  }

  /** Frees the decoder. `forGood` releases it too, so that the next `open` builds a new one. */
  close(forGood = false): void {
    const { events, keySystem } = this;
    // An element that has failed may forget its position.
    if (this.peek()?.position) this.read();
    const emptied = { bufferedAhead: 0, bufferedToEnd: false, ready: false };
    this.status = { ...this.status, ...emptied };
    this.supply.source.detach();
    this.opened?.decoder.stop();
    if (forGood) this.slot.release();
    if (this.showsCues) events.emit('cues', []);
    if (keySystem) events.emit('drm', { type: 'session-closed', keySystem });
    this.opened = this.keySystem = undefined;
    this.applied = {};
    this.isPrepared = this.running = this.hasShown = this.showsCues = false;
  }

  /** The decoder's status at this moment, if it is prepared. */
  peek(): DecoderStatus | undefined {
    return this.decoder?.status();
  }

  read(): DecoderStatus {
    this.readAt = this.clock.now();
    this.status = this.peek() ?? this.status;
    this.hasShown ||= this.status.ready;
    return this.status;
  }

  /** Brings the supply, the speed and the buffer's limits into line with the last reading. */
  keepInStep(wantedSpeed: number): void {
    const { decoder, applied, status } = this;
    const speed = (this.speed = nearestSpeed(wantedSpeed, this.opened?.speeds));
    this.supply.source.timePassed(status);
    const limits = this.supply.rungs.bufferLimits(status);
    if (speed !== applied.speed) decoder?.setSpeed(speed);
    if (limits.ahead !== applied.limits?.ahead || limits.behind !== applied.limits.behind) {
      decoder?.setBufferLimits(limits);
    }
    this.applied = { speed, limits };
  }

  run(running: boolean): void {
    const { decoder } = this;
    if (running === this.running || !decoder) return;
    this.running = running;
    if (running) decoder.play();
    else decoder.pause();
  }

  jumpTo(to: Seconds, reason?: DiscontinuityReason): void {
    const { rungs, requests } = this.supply;
    const { position: from, bufferedAhead, ended } = this.status;
    // An element pauses itself at the end, so it must be told to play again.
    if (ended) this.run(false);
    if (clamp(to, from - 1, from + bufferedAhead + 1) !== to) rungs.beforeUnbufferedSeek();
    this.decoder?.seekTo(to);
    requests.supersedeStalled();
    this.read();
    if (reason) this.events.emit('discontinuity', { from, to, reason });
  }

  fragmentAt(position: Seconds): TimeRange | undefined {
    return this.decoder?.fragmentAt(position);
  }

  private get decoder(): Decoder | undefined {
    return this.isPrepared ? this.opened?.decoder : undefined;
  }

  private attach(opened: FittedDecoder, media: PreparedMedia, elapsed: Seconds): void {
    const { source, rungs, tracks } = this.supply;
    this.isPrepared = true;
    this.manifest = media.manifest;
    this.timeline = media.timeline;
    source.attach({ ...this.playhead(opened), findThumbnail: media.findThumbnail });
    this.read();
    this.events.emit('decoderReady', { name: source.provider.name, elapsed });
    this.setTimeline(media.timeline);
    rungs.announce();
    tracks.update(media.tracks);
  }

  private setTimeline(timeline: Timeline): void {
    this.timeline = timeline;
    this.supply.source.timelineChanged(timeline);
    this.events.emit('timeline', timeline);
  }

  /** Routes the decoder's news: to the owner, to the supply, or straight to the app. */
  private listener(prepared: (media: PreparedMedia) => void): DecoderListener {
    const { owner, events } = this;
    return {
      prepared: (media) => owner.step(() => prepared(media)),
      statusChanged: () => owner.changed(),
      timelineChanged: (timeline) => owner.step(() => this.setTimeline(timeline)),
      tracksChanged: (tracks) => owner.step(() => this.supply.tracks.update(tracks)),
      videoSizeChanged: (size) => events.emit('videoSize', (this.videoSize = size)),
      cuesChanged: (cues) => {
        this.showsCues = cues.length > 0;
        events.emit('cues', cues);
      },
      timedEventReached: (event) => events.emit('timedEvent', event),
      drmChanged: (event) => {
        this.keySystem = event.keySystem;
        events.emit('drm', event);
      },
      playRefused: () => owner.playRefused(),
      controlled: (command) => owner.controlled(command),
      warned: (error) => events.emit('warning', error),
      failed: (error) => owner.decoderFailed(error),
    };
  }

  private playhead({ decoder, selectsRungs }: FittedDecoder): Playhead {
    const { owner } = this;
    return {
      status: () => decoder.status(),
      selectAudio: (id) => decoder.selectAudio(id),
      selectText: (id) => decoder.selectText(id),
      selectRung: selectsRungs ? (id, keep) => decoder.selectRung(id, keep) : undefined,
      timeline: () => this.timeline as Timeline,
      speed: () => this.speed,
      isWaiting: () => owner.waiting,
      hasShown: () => this.hasShown,
      changed: () => owner.changed(),
    };
  }
}
