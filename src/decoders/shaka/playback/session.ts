import type { BufferLimits } from '../../../core/model/adaptation';
import type { PlayerError } from '../../../core/model/errors';
import type { MediaFormat } from '../../../core/model/media-item';
import type { Seconds } from '../../../core/model/units';
import type { Clock } from '../../../core/ports/clock';
import type { DecoderListener, DecoderSource, DecoderStatus } from '../../../core/ports/decoder';
import { NO_STATUS } from '../../../core/ports/no-status';
import type { Hardware } from '../../../core/ports/quirks';
import { CutShort } from '../../../media/element/cut-short';
import { PlaySwitch } from '../../../media/element/play-switch';
import { StreamedText } from '../../../media/tracks/streamed-text';
import type { EngineTransfer } from '../../../media/transport/engine-transfer';
import type { Subtitles } from '../../../subtitles/subtitles';
import type { Engine, EngineEvent, EngineFactory, EngineRequest, Stream } from '../engine/engine';
import { isSurvivable, isWithdrawal, toPlayerError } from '../engine/failures';
import { Feed } from '../requests/feed';
import { primeHlsText } from '../text/prime-hls-text';
import { textTraits } from '../text/text-traits';
import { indexed } from '../tracks/traits';
import { Announcer } from './announcer';
import { BufferPace } from './buffer-pace';
import { isCrossing } from './period-resets';
import { IdleSeek } from './idle-seek';
import { Playhead } from './playhead';
import { Switcher } from './switcher';

export interface Surroundings {
  readonly device: Hardware;
  readonly createEngine: EngineFactory;
  readonly subtitles: Pick<Subtitles, 'start' | 'select' | 'stop'>;
  readonly clock: Clock;
  readonly secureContext: boolean;
  manifestUrl(url: string): string;
  setVolume(volume: number, muted: boolean): void;
}

/** What the core has asked for, which holds across loads. */
export interface Wishes {
  speed: number;
  limits: BufferLimits;
}

/** One source on one Shaka player, from its preload or load until it is closed. */
export class Session {
  readonly feed: Feed;
  readonly switcher: Switcher;
  readonly playSwitch: PlaySwitch;
  private readonly engine: Engine;
  private readonly text: StreamedText<Stream>;
  private readonly pace: BufferPace;
  private readonly idleSeek: IdleSeek;
  private readonly cutShort = new CutShort();
  private opened: Promise<MediaFormat>;
  private listener?: DecoderListener;
  /** Both are set once prepared. */
  private playhead?: Playhead;
  private announcer?: Announcer;
  /** As last read, so that the place outlasts a failure. */
  private position?: Seconds;
  /** What happened before the listener could be told. The first has it told how things stand. */
  private readonly earlyEvents: EngineEvent[] = [{ type: 'element' }];

  constructor(
    private readonly source: DecoderSource,
    private readonly surroundings: Surroundings,
    private readonly wishes: Wishes,
  ) {
    const { clock } = surroundings;
    const url = surroundings.manifestUrl(source.item.url);
    const feed = (this.feed = new Feed(source, url, surroundings, () => this.switcher.apply()));
    this.idleSeek = new IdleSeek(clock);
    this.opened = feed.manifests.open(source.item);
    this.engine = surroundings.createEngine(
      {
        format: () => feed.manifests.format,
        inspectMpd: (mpd) => feed.manifests.inspectMpd(mpd),
        smoothRead: (parsed) => (feed.parsed = parsed),
        smoothLeftOut: (levels) => (feed.unreadable = levels),
        prepare: (presentation, parser) => feed.prepare(presentation, parser),
        chooseVariant: () => feed.media?.variant(),
        startPosition: () => feed.start,
        request: (request) =>
          this.idleSeek.watch(this.request(request), request.kind === 'manifest'),
        notify: (event) => this.handle(event),
      },
      source.item,
    );
    this.switcher = new Switcher(this.engine, feed);
    this.pace = new BufferPace(this.engine, wishes);
    this.playSwitch = new PlaySwitch(this.engine.element, clock, () => this.listener);
    // Shaka would leave a failure to index a text stream unhandled.
    const text = { indexText: indexed, showText: this.engine.showText.bind(this.engine) };
    this.text = new StreamedText<Stream>(text, clock, (error) => this.listener?.warned(error));
  }

  preload(): void {
    this.opened = this.opened.then((format) =>
      this.feed.closed || format === 'progressive'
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
      .then(([format]) => (this.feed.closed ? undefined : this.engine.load(this.feed.url, format)))
      .then(() => this.feed.closed || this.begin())
      .catch((error) => this.fail(error));
  }

  seekTo(position: Seconds): void {
    if (!this.playhead) return;
    this.playhead.seekTo(position);
    this.status();
  }

  applySpeed(): void {
    if (this.playhead) this.engine.element.setSpeed(this.wishes.speed);
  }

  applyLimits(): void {
    if (this.playhead) this.pace.apply();
  }

  selectText(id: string | undefined): void {
    this.feed.textId = id;
    if (!this.playhead) return;
    const { media, manifests, textMustWait } = this.feed;
    const stream = media?.tracks.textStream(id);
    this.surroundings.subtitles.select(id, textTraits(stream, manifests.format === 'hls'));
    if (media && !textMustWait) this.text.select(stream);
  }

  status(): DecoderStatus {
    // With muxed audio, Shaka closes the stream again while a seek back from its end is emptying it.
    const cut = this.playhead && this.cutShort.check(this.engine.element.read());
    const fault = cut && this.feed.media?.variant()?.audio?.isAudioMuxedInVideo && cut;
    if (fault) this.fail(fault);
    if (!this.playhead || fault)
      return Object.assign({}, NO_STATUS, {
        position: this.position ?? this.source.startPosition ?? 0,
      });
    const status = this.playhead.status();
    this.position = status.position;
    this.text.review(status);
    this.pace.review(status);
    const { resets } = this.switcher;
    const { periods } = this.feed.manifests;
    const crossing = resets.missedCrossing(status, periods);
    if (crossing) this.playhead.seekTo(crossing);
    if (resets.hasLostSound()) this.switcher.reloadAt(status.position);
    if (this.idleSeek.isStuck(this.engine.element.read())) this.switcher.applySoon(0);
    const bufferFull = resets.isBufferFull(status, periods);
    const wallClock = this.feed.wallClockAt(status.position);
    return Object.assign(status, { bufferFull, wallClock, keySystem: this.announcer?.keySystem });
  }

  close(): void {
    if (this.feed.closed) return;
    this.feed.close();
    if (this.listener) this.surroundings.subtitles.stop();
    this.listener = this.playhead = this.announcer = undefined;
    this.engine.destroy();
  }

  private request(asked: EngineRequest): EngineTransfer {
    const isIndex = asked.purpose === 'index';
    const request = isIndex ? { ...asked, stream: this.feed.indexes.ownerOf(asked) } : asked;
    const transfer = this.feed.request(request, this.engine.keySystem());
    if (request.stream?.type !== 'text') return this.switcher.keys.watch(request, transfer);
    if (!isIndex) return this.text.watch(transfer);
    return request.stream.segmentIndex ? this.text.guard(transfer) : transfer;
  }

  private begin(): void {
    const { engine, feed, source } = this;
    const start = feed.start ?? source.startPosition ?? 0;
    const playhead = new Playhead(engine, feed.media, start, this.surroundings, (position) => {
      if (!isCrossing(position, feed.manifests.periods)) this.listener?.controlled?.({ position });
    });
    this.playhead = playhead;
    this.announcer = new Announcer(engine, feed, playhead, () => this.listener);
    this.applyLimits();
    this.applySpeed();
    this.switcher.followPeriods(() => start);
    if (!feed.media)
      feed.textId = source.chooseTracks(feed.tracks(), playhead.extent(engine.element.read())).text
        ?.id;
    if (feed.manifests.format === 'hls')
      primeHlsText(engine, feed.media?.presentation.textStreams[0]);
    this.selectText(feed.textId);
    this.playSwitch.start();
    this.announcer.prepared();
    this.earlyEvents.splice(0).forEach((event) => this.handle(event));
  }

  private leaveRestrictedRungs(position: Seconds): void {
    const { engine, feed, switcher } = this;
    const change =
      feed.media && switcher.keys.review(feed.media.presentation, engine.keyStatuses(), position);
    if (!change) return;
    this.announcer?.announce({ type: 'manifest' });
    // Shaka sees that no rung is left, and says why, when it is configured.
    if (!switcher.apply(change.keepBuffered)) this.applyLimits();
  }

  private handle(event: EngineEvent): void {
    const { feed, playhead } = this;
    if (event.type === 'error') return this.report(event.error);
    if (feed.closed) return;
    if (event.type === 'manifest') feed.refreshed();
    this.switcher.resets.heard(event);
    if (feed.endsWaitOfText(event)) this.selectText(feed.textId);
    if (!playhead) {
      // The element is emptied for each load, which is no news.
      if (event.type !== 'element' || event.name !== 'emptied') this.earlyEvents.push(event);
      return;
    }
    const position = (): Seconds => playhead.status().position;
    if (event.type === 'manifest') this.switcher.followPeriods(position);
    if (event.type === 'manifest' || event.type === 'keys') this.leaveRestrictedRungs(position());
    if (event.type === 'element') this.playSwitch.heard(event.name);
    playhead.heard(event);
    this.announcer?.announce(event);
  }

  private report(thrown: unknown): void {
    if (isWithdrawal(thrown)) return;
    if (!isSurvivable(thrown)) this.fail(thrown);
    else if (this.playhead) this.listener?.warned(this.translate(thrown));
  }

  private fail(thrown: unknown): void {
    if (this.feed.closed) return;
    void this.feed.explain(this.translate(thrown)).then((reason) => {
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
