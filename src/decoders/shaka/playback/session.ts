import type { PlayerError } from '../../../core/model/errors';
import type { MediaFormat } from '../../../core/model/media-item';
import type { Seconds, TimeRange } from '../../../core/model/units';
import type { Clock } from '../../../core/ports/clock';
import type { BufferLimits } from '../../../core/model/adaptation';
import type { DecoderListener, DecoderSource, DecoderStatus } from '../../../core/ports/decoder';
import { NO_STATUS } from '../../../core/ports/no-status';
import type { EngineTransfer } from '../../../media/transport/engine-transfer';
import { primeHlsText } from '../text/prime-hls-text';
import type { Subtitles } from '../../../subtitles/subtitles';
import type { Engine, EngineEvent, EngineFactory, EngineRequest, Output } from '../engine/engine';
import { Announcer } from './announcer';
import { isSurvivable, isWithdrawal, toPlayerError } from '../engine/failures';
import { Feed } from '../requests/feed';
import { RestrictedKeys } from '../drm/restricted-keys';
import { Playhead } from './playhead';
import { StreamedText } from '../text/streamed-text';
import { PeriodResets } from './period-resets';
import { unreadableLevel } from '../tracks/track-list';

/** Shaka sleeps this long when audio or video is a fragment ahead of the other, or at a live edge. */
const POLL_INTERVAL = { hungry: 0.1, fed: 0.75 };
/** A live buffer cannot reach the limit, so it counts as full at this. */
const FULL_WHILE_LIVE: Seconds = 4;

export interface Surroundings {
  readonly createEngine: EngineFactory;
  readonly subtitles: Pick<Subtitles, 'start' | 'select' | 'stop'>;
  readonly clock: Clock;
  readonly secureContext: boolean;
  manifestUrl(url: string): string;
}

/** What the core has asked for, which holds across loads. */
export interface Wishes {
  output: Output;
  limits: BufferLimits;
}

/** One source on one Shaka player, from its preload or load until it is closed. */
export class Session {
  closed = false;
  private readonly feed: Feed;
  private readonly engine: Engine;
  private readonly text: StreamedText;
  private readonly resets: PeriodResets;
  private readonly keys = new RestrictedKeys();
  private opened: Promise<MediaFormat>;
  private listener?: DecoderListener;
  /** Both are set once prepared. */
  private playhead?: Playhead;
  private announcer?: Announcer;
  /** As last read, so that the place outlasts a failure. */
  private position?: Seconds;
  private playing = false;
  private hungry = true;
  private readonly toKeep: Seconds[] = [];
  /** What happened before the listener could be told. The first has it told how things stand. */
  private readonly earlyEvents: EngineEvent[] = [{ type: 'element' }];

  constructor(
    private readonly source: DecoderSource,
    private readonly surroundings: Surroundings,
    private readonly wishes: Wishes,
  ) {
    const feed = new Feed(
      source,
      surroundings.manifestUrl(source.item.url),
      surroundings.clock,
      () => this.applyVariant(),
    );
    this.feed = feed;
    this.opened = feed.manifests.open(source.item);
    this.engine = surroundings.createEngine(
      {
        format: () => feed.manifests.format,
        request: (request) => this.request(request),
        inspectMpd: (mpd) => feed.manifests.inspectMpd(mpd),
        smoothRead: (parsed) => (feed.parsed = parsed),
        smoothLeftOut: (levels) => (feed.unreadable = levels.map(unreadableLevel)),
        prepare: (presentation, parser) =>
          this.closed ? Promise.resolve() : feed.prepare(presentation, parser),
        chooseVariant: () => feed.media?.variant(),
        startPosition: () => feed.startPosition(),
        notify: (event) => this.handle(event),
      },
      source.item,
    );
    this.resets = new PeriodResets(this.engine);
    this.text = new StreamedText(this.engine, surroundings.clock, (error) =>
      this.listener?.warned(error),
    );
  }

  preload(): void {
    this.opened = this.opened.then((format) =>
      this.closed || format === 'progressive'
        ? format
        : this.engine.preload(this.feed.url, format).then(() => format),
    );
    this.opened.catch((error) => this.fail(error));
  }

  load(listener: DecoderListener): void {
    this.listener = listener;
    this.surroundings.subtitles.start(this.source, listener);
    this.feed.endPreload();
    Promise.all([this.opened, this.engine.attach()])
      .then(([format]) => (this.closed ? undefined : this.engine.load(this.feed.url, format)))
      .then(() => this.closed || this.begin())
      .catch((error) => this.fail(error));
  }

  setPlaying(playing: boolean): void {
    this.playing = playing;
    if (!this.playhead) return;
    if (!playing) return this.engine.pause();
    this.engine.play().catch((error: Error) => {
      // Any other refusal comes of a pause or a failure, which speak for themselves.
      if (error.name === 'NotAllowedError') this.listener?.playRefused();
    });
  }

  seekTo(position: Seconds): void {
    if (!this.playhead) return;
    this.playhead.seekTo(position);
    this.status();
  }

  applyOutput(): void {
    if (this.playhead) this.engine.setOutput(this.wishes.output);
  }

  applyLimits(): void {
    if (this.playhead)
      this.engine.configure(this.wishes.limits, POLL_INTERVAL[this.hungry ? 'hungry' : 'fed']);
  }

  selectRung(id: string, keepBuffered?: Seconds): void {
    if (this.feed.media?.selectRung(id)) this.applyVariant();
    if (keepBuffered === undefined) return;
    // Shaka ignores a call to clear its buffer while it is doing so, so calls in a row become one.
    if (this.toKeep.push(keepBuffered) > 1) return;
    void Promise.resolve().then(
      () => this.closed || this.applyVariant(Math.min(...this.toKeep.splice(0))),
    );
  }

  selectAudio(id: string): void {
    // A change of rung that is still to be made must not cost the video buffer.
    this.applyVariant();
    this.feed.media?.selectAudio(id);
    this.applyVariant(0);
  }

  selectText(id: string | undefined): void {
    this.feed.textId = id;
    if (!this.playhead) return;
    this.surroundings.subtitles.select(id);
    const { media, textMustWait } = this.feed;
    if (media && !textMustWait) this.text.select(media.tracks.textStream(id));
  }

  status(): DecoderStatus {
    if (!this.playhead)
      return Object.assign({}, NO_STATUS, {
        position: this.position ?? this.source.startPosition ?? 0,
      });
    const status = this.playhead.status();
    this.position = status.position;
    this.text.review(status);
    const full = status.newestMedia ? FULL_WHILE_LIVE : this.wishes.limits.ahead - 1;
    const hungry = !status.bufferedToEnd && status.bufferedAhead < (this.hungry ? full : full / 2);
    if (hungry !== this.hungry) {
      this.hungry = hungry;
      this.applyLimits();
    }
    const { periods } = this.feed.manifests;
    if (this.resets.hasOverrun(status, periods)) this.playhead.seekTo(status.position);
    const bufferFull = this.resets.isBufferFull(status, periods);
    return Object.assign(status, { bufferFull, keySystem: this.announcer?.keySystem });
  }

  fragmentAt(position: Seconds): TimeRange | undefined {
    return this.feed.media?.fragmentAt(position);
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    if (this.listener) this.surroundings.subtitles.stop();
    this.listener = this.playhead = this.announcer = undefined;
    this.feed.close();
    this.engine.destroy();
  }

  private request(asked: EngineRequest): EngineTransfer {
    const isIndex = asked.purpose === 'index';
    const request = isIndex ? { ...asked, stream: this.feed.indexes.ownerOf(asked) } : asked;
    const transfer = this.feed.request(request, this.engine.keySystem());
    if (request.stream?.type !== 'text') return this.keys.watch(request, transfer);
    if (!isIndex) return this.text.watch(transfer);
    return request.stream.segmentIndex ? this.text.guard(transfer) : transfer;
  }

  private begin(): void {
    const { engine, feed, source } = this;
    const start = feed.startPosition() ?? source.startPosition ?? 0;
    const playhead = new Playhead(engine, feed.media, start, this.surroundings.clock);
    this.playhead = playhead;
    this.announcer = new Announcer(engine, feed, playhead, () => this.listener);
    this.applyLimits();
    this.applyOutput();
    this.watchPeriods();
    if (!feed.media)
      feed.textId = source.chooseTracks(feed.tracks(), playhead.extent(engine.element())).text?.id;
    if (feed.manifests.format === 'hls')
      primeHlsText(engine, feed.media?.presentation.textStreams[0]);
    this.selectText(feed.textId);
    if (this.playing) this.setPlaying(true);
    this.announcer.prepared();
    this.earlyEvents.splice(0).forEach((event) => this.handle(event));
  }

  private applyVariant(keepBuffered?: Seconds): void {
    const variant = this.feed.media?.variant();
    this.resets.expect(this.feed.media?.streams());
    if (variant) this.engine.switchTo(variant, keepBuffered);
  }

  private refreshed(): void {
    this.feed.refreshed();
    this.watchPeriods();
  }

  private watchPeriods(): void {
    const { feed, playhead, resets } = this;
    if (!playhead) return;
    resets.expect(feed.media?.streams());
    const from = resets.reloadFrom(feed.manifests.periods);
    if (from !== undefined) this.applyVariant(Math.max(from - playhead.status().position, 0));
  }

  private leaveRestrictedRungs(): void {
    const { engine, feed, playhead } = this;
    if (!feed.media || !playhead) return;
    const { position } = playhead.status();
    const change = this.keys.review(feed.media.presentation, engine.keyStatuses(), position);
    if (!change) return;
    this.announcer?.announce({ type: 'manifest' });
    // Shaka sees that no rung is left, and says why, when it is configured.
    if (feed.media.variant()) this.applyVariant(change.keepBuffered);
    else this.applyLimits();
  }

  private handle(event: EngineEvent): void {
    if (event.type === 'error') return this.report(event.error);
    if (event.type === 'manifest') this.refreshed();
    if (event.type === 'manifest' || event.type === 'keys') this.leaveRestrictedRungs();
    if (event.type === 'seeking') this.playhead?.seekHeard();
    if (event.type === 'appended') this.appended(event.start, event.trackType);
    if (this.announcer) this.announcer.announce(event);
    else if (!this.closed) this.earlyEvents.push(event);
  }

  private appended(start: Seconds, trackType: string): void {
    const { feed } = this;
    if (trackType !== 'text') this.playhead?.appended(start);
    if (trackType === 'video' && feed.videoAppended(start)) this.selectText(feed.textId);
  }

  private report(thrown: unknown): void {
    if (isWithdrawal(thrown)) return;
    if (!isSurvivable(thrown)) this.fail(thrown);
    else if (this.playhead) this.listener?.warned(this.translate(thrown));
  }

  private fail(thrown: unknown): void {
    if (this.closed) return;
    const error = this.translate(thrown);
    const explained =
      this.feed.manifests.format === 'progressive'
        ? this.feed.explain(error)
        : Promise.resolve(error);
    void explained.then((reason) => {
      this.listener?.failed(reason);
      this.close();
    });
  }

  private translate(thrown: unknown): PlayerError {
    return toPlayerError(thrown, {
      secureContext: this.surroundings.secureContext,
      progressive: this.feed.manifests.format === 'progressive',
      parsed: this.feed.media !== undefined,
    });
  }
}
