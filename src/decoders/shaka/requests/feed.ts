import type { PlayerError } from '../../../core/model/errors';
import type { MediaRequest } from '../../../core/model/requests';
import type { Timeline } from '../../../core/model/timeline';
import type { AvailableTracks } from '../../../core/model/tracks';
import type { Seconds } from '../../../core/model/units';
import type { Clock } from '../../../core/ports/clock';
import type { DecoderSource, ThumbnailFinder } from '../../../core/ports/decoder';
import type { Hardware } from '../../../core/ports/quirks';
import { answered, type EngineTransfer } from '../../../media/transport/engine-transfer';
import type { QualityLevel } from '../../../smooth';
import { sideLoadedTracks } from '../../../subtitles/side-loaded';
import type { EngineEvent, EngineRequest, Parser, Presentation, Stream } from '../engine/engine';
import { isTimedByVideo } from '../text/text-traits';
import { IndexOwners } from './index-owners';
import { Manifests } from '../manifest/manifests';
import { explainFileFailure } from '../../../media/manifest/open';
import { wallClockAt } from '../manifest/wall-clock';
import { Media } from '../manifest/media';
import { describeRequest, requestsAt } from './requests';
import { Transport, type Underway } from '../../../media/transport/transport';

/** The half of a session that needs no element: the manifest, the choices and every request. */
export class Feed {
  closed = false;
  readonly manifests: Manifests;
  readonly indexes = new IndexOwners();
  /** A media file has none. */
  media?: Media;
  textId?: string;
  /** Where playback is to begin, once the manifest has been read. */
  start?: Seconds;
  /** What the Smooth plugin read, and what it left out. */
  parsed?: object;
  unreadable: readonly QualityLevel[] = [];

  private readonly transport: Transport;
  /** A position in the first fragment of the rung that Shaka has just been switched to. */
  private switchAt?: Seconds;
  private splitAt?: Seconds;

  constructor(
    private readonly source: DecoderSource,
    readonly url: string,
    private readonly surroundings: { readonly clock: Clock; readonly device: Hardware },
    private readonly switchRung: () => void,
  ) {
    this.transport = new Transport(source);
    this.manifests = new Manifests(url, this.transport, surroundings.clock);
  }

  /**
   * Shaka times some text by the video that it last appended, and takes the second part of a split
   * fragment for a whole one. Text that it read before the next fragment would show too early.
   */
  get textMustWait(): boolean {
    return this.splitAt !== undefined && isTimedByVideo(this.media?.tracks.textStream(this.textId));
  }

  prepare(presentation: Presentation, parser: Parser): Promise<void> {
    if (this.closed) return Promise.resolve();
    const media = new Media(
      this.source,
      presentation,
      this.unreadable,
      this.manifests,
      this.surroundings.device,
    );
    this.media = media;
    this.indexes.watch(presentation);
    return this.manifests
      .parsed(presentation, parser.refresh)
      .then(() => media.choose(parser.dropUndecodable))
      .then((selected) => {
        this.textId = selected.text?.id;
        this.manifests.indexed(media.streams()[0]);
        this.startEarly(media);
      });
  }

  /** A live edge may have moved on since a preload. */
  endPreload(): void {
    if (this.media && this.start !== undefined) this.startEarly(this.media);
  }

  refreshed(): void {
    this.manifests.refreshed(this.media?.streams() ?? []);
  }

  tracks(): AvailableTracks {
    const tracks = this.media?.available();
    return (
      tracks ?? { rungs: [], audio: [], text: sideLoadedTracks(this.source.item), unsupported: [] }
    );
  }

  wallClockAt(position: Seconds): number | undefined {
    const { media, manifests } = this;
    return media && wallClockAt(position, media.presentation, manifests.availableFrom);
  }

  outline(duration: Seconds): Pick<Timeline, 'format' | 'periods'> {
    const { format, periods } = this.manifests;
    const cut = periods.map(({ id, start, end }) => ({ id, start, end: Math.min(end, duration) }));
    return { format: format as Timeline['format'], periods: cut };
  }

  thumbnailFinder(isLive: boolean): ThumbnailFinder {
    return this.manifests.thumbnailFinder(isLive ? (at) => this.wallClockAt(at) : undefined);
  }

  request(asked: EngineRequest, keySystemInUse: string): EngineTransfer {
    const { kind, stream } = asked;
    const request = describeRequest(asked, this.media, keySystemInUse);
    if (asked.purpose === 'index') return this.requestIndex(request);
    if (kind === 'manifest' || asked.purpose === 'clock') return this.manifests.request(request);
    if (stream && asked.preloading && this.start !== undefined) {
      // Shaka's preload would wait for two whole fragments, but only it knows the init segments.
      if (request.kind === 'init') this.transport.startEarly(request);
      return answered();
    }
    const isOfRung = stream && request.rungId && this.start !== undefined;
    const transfer = isOfRung ? this.requestOfRung(request, stream) : this.transport.send(request);
    const { appender } = asked;
    if (!transfer.first || !appender || !this.maySplit(request)) return transfer;
    this.splitAt = request.time?.start;
    return transfer.first.feed(transfer, appender);
  }

  endsWaitOfText(event: EngineEvent): boolean {
    const isVideo = event.type === 'appended' && event.trackType === 'video';
    const waited = this.textMustWait;
    if (isVideo && event.start !== this.splitAt) this.splitAt = undefined;
    return waited && !this.textMustWait;
  }

  explain(error: PlayerError): Promise<PlayerError> {
    if (this.manifests.format !== 'progressive') return Promise.resolve(error);
    return explainFileFailure(error, this.url, this.transport);
  }

  close(): void {
    this.closed = true;
    this.manifests.close();
    this.transport.close();
  }

  /** Not if text that the video times is on its way already, or would have no next fragment to wait for. */
  private maySplit({ time }: MediaRequest): boolean {
    const { media } = this;
    if (!media?.takesParts || !time || isTimedByVideo(media.tracks.textStream(this.textId)))
      return false;
    return 2 * time.end - time.start <= media.presentation.presentationTimeline.getDuration();
  }

  private startEarly(media: Media): void {
    this.start = media.startPosition(this.start);
    // Audio first, since all of it is needed, and only the leading part of the video.
    for (const request of requestsAt(media, this.start).reverse())
      this.transport.startEarly(request, this.maySplit(request) ? this.start : undefined);
  }

  private requestIndex(request: MediaRequest): EngineTransfer {
    const isPlaylist = request.kind === 'manifest';
    const transfer = isPlaylist ? this.manifests.request(request) : this.transport.send(request);
    // The core has left this rung out, and Shaka will ask for no fragment of it.
    transfer.response.then((answer) => answer ?? this.switchRung(), Boolean);
    return transfer;
  }

  /**
   * Shaka is told of a change of rung only here, as it asks for more of the old one, so that it
   * never drops a fragment that is under way or mixes up two rungs' segments.
   */
  private requestOfRung(
    request: MediaRequest,
    stream: Stream,
  ): EngineTransfer & Pick<Underway, 'first'> {
    const { media, transport, switchAt } = this;
    const { time } = request;
    this.switchAt = undefined;
    if (stream === media?.streams()[0]) {
      const transfer = transport.send(request);
      // Shaka would wait for the new rung's init segment before it asked for the fragment.
      if (!time && switchAt !== undefined)
        requestsAt(media, switchAt, [stream]).forEach((early) => transport.startEarly(early));
      return transfer;
    }
    const underWay = transport.hasStarted(request);
    if (time || !underWay) this.switchRung();
    if (underWay) return transport.send(request);
    this.switchAt = time && (time.start + time.end) / 2;
    return answered();
  }
}
