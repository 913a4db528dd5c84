import type { MediaFormat, MediaItem } from '../../../core/model/media-item';
import type { MediaRequest, MediaResponse } from '../../../core/model/requests';
import type { Period } from '../../../core/model/timeline';
import type { Cancel, Seconds } from '../../../core/model/units';
import type { Clock } from '../../../core/ports/clock';
import { Superseded, type ThumbnailFinder } from '../../../core/ports/decoder';
import { decodeText } from '../../../core/utilities/decode-text';
import { answered, type EngineTransfer } from '../../../media/transport/engine-transfer';
import type { Presentation, Reference, Stream } from '../engine/engine';
import type { Transport } from '../../../media/transport/transport';
import { checkMpd } from '../../../media/manifest/format';
import { referenceAt } from '../tracks/traits';
import { listingOf, takeClockOver } from './live-clock';
import { liveDelay } from '../../../media/manifest/live-edge';
import { LiveTime } from '../../../media/manifest/live-time';
import {
  limitRepeats,
  parseDuration,
  periodsOf,
  survey,
  withdrawUnfinishedFragments,
  type XmlNode,
} from '../../../media/manifest/mpd';
import { openManifest } from '../../../media/manifest/open';
import { StaleMpds } from '../../../media/manifest/stale-mpds';
import { StalePlaylists } from '../../../media/manifest/stale-playlists';
import { TimeSources } from '../../../media/manifest/time-sources';
import { dashTileAt, imageSetsOf, type ImageSet } from '../../../media/thumbnails/dash';
import { hlsThumbnails } from '../../../media/thumbnails/hls';

type Timeline = Presentation['presentationTimeline'];

/** Shaka's own timer has this long to ask for a refresh first. */
const REFRESH_GRACE: Seconds = 0.5;
/** No outage holds a refresh for longer, so it cannot put off one that is this far away. */
const LONGEST_HOLD: Seconds = 3600;
/** A CDN that held one manifest will hold others, so up to this much of the lag is kept in hand. */
const KEPT_LAG: Seconds = 10;

/** An item's manifest, from the first request through each refresh, and the time that it runs on. */
export class Manifests {
  format?: MediaFormat;
  periods: readonly Period[] = [{ id: '0', start: 0, end: Infinity }];
  /** The `availabilityStartTime` of an MPD that is live, or was. */
  availableFrom?: string;

  private readonly times: TimeSources;
  private readonly time: LiveTime;
  private readonly playlists = new StalePlaylists();
  private readonly mpds = new StaleMpds();
  private first?: MediaResponse;
  private latest = { url: '', headers: {}, at: 0 };
  private mainPlaylist?: MediaResponse;
  private imageSets: readonly ImageSet[] = [];
  /** The MPD that Shaka is reading. It fills in the linked parts itself. */
  private mpd?: XmlNode;
  private timeline?: Timeline;
  private lagToKeep = KEPT_LAG;
  private window: Seconds = 0;
  private updatePeriod = NaN;
  private refresh?: () => void;
  private underWay = 0;
  private cancelRefresh?: Cancel;

  constructor(
    private readonly url: string,
    private readonly transport: Transport,
    private readonly clock: Clock,
  ) {
    this.times = new TimeSources(clock);
    this.time = new LiveTime(this.times);
  }

  open(item: MediaItem): Promise<MediaFormat> {
    return openManifest(item, this.url, this.transport).then(({ format, response }) => {
      this.first = response;
      if (response) this.noteLatest(response);
      if (format === 'hls') this.mainPlaylist = response;
      return (this.format = format);
    });
  }

  /** For a manifest, a part of one, or the time. */
  request(request: MediaRequest): EngineTransfer {
    const { first } = this;
    this.first = undefined;
    this.cancelRefresh?.();
    this.underWay++;
    const transfer = first ? answered(first) : this.transport.send(this.withOwnUrl(request));
    const settled = (): number => this.underWay--;
    transfer.response.then(settled, settled);
    const response = transfer.response.then((answer) => {
      if (answer && !first && !request.purpose) this.noteLatest(answer);
      return answer && this.examined(request, answer);
    });
    return { response, cancel: () => transfer.cancel() };
  }

  /** Throws `Superseded` for a refresh that is older than the last, so that Shaka drops it. */
  inspectMpd(mpd: XmlNode): void {
    if (mpd.tagName !== 'MPD') return;
    if (!this.mpds.accepts(mpd)) throw new Superseded();
    const { type, minimumUpdatePeriod } = mpd.attributes;
    this.mpd = mpd;
    this.updatePeriod = type === 'dynamic' ? parseDuration(minimumUpdatePeriod) : NaN;
    if (type !== 'dynamic') return;
    this.availableFrom = mpd.attributes.availabilityStartTime;
    withdrawUnfinishedFragments(mpd);
    this.times.read(mpd, this.latest, this.latest.at);
  }

  /** Shaka has read the first manifest, and has indexed no stream yet. */
  parsed(
    { presentationTimeline, variants: [variant] }: Presentation,
    refresh: () => void,
  ): Promise<void> {
    this.timeline = presentationTimeline;
    this.refresh = refresh;
    if (this.mpd) survey(this.mpd);
    this.readPeriods();
    this.awaitRefresh();
    const stream = variant?.audio ?? variant?.video;
    // The Smooth plugin keeps its own time, and HLS shows whether it is live only in its playlists.
    const isTimed = this.format === 'hls' || (this.format === 'dash' && this.timeline.isDynamic());
    if (!stream || !isTimed) return Promise.resolve();
    return takeClockOver(this.timeline, stream, this.time, (fragment) => this.isOnServer(fragment));
  }

  /** The first streams are indexed. */
  indexed(lead: Stream | undefined): void {
    const { timeline } = this;
    this.window = timeline?.getSegmentAvailabilityDuration() ?? 0;
    if (this.format !== 'dash' || !timeline?.isDynamic() || !lead) return;
    this.time.catchUp(listingOf(timeline, lead));
    placeLiveEdge(timeline, timeline.getDelay());
  }

  refreshed(streams: readonly Stream[]): void {
    const { timeline } = this;
    const [lead] = streams;
    if (!timeline || !lead) return;
    // Shaka empties an HLS window if a refresh ends between one rung's playlist and the next's.
    this.window = timeline.getSegmentAvailabilityDuration() || this.window;
    if (this.format === 'hls') timeline.setSegmentAvailabilityDuration(this.window);
    const wasRead = this.readPeriods();
    this.awaitRefresh();
    if (!timeline.isDynamic())
      return void (wasRead && endWithLastPeriod(timeline, this.periods, streams));
    const kept = Math.min(this.time.catchUp(listingOf(timeline, lead)), this.lagToKeep);
    this.lagToKeep -= kept;
    if (kept > 0) placeLiveEdge(timeline, timeline.getDelay() + kept);
  }

  /** `wallClockAt` is for a stream that began live. */
  thumbnailFinder(wallClockAt?: (position: Seconds) => number | undefined): ThumbnailFinder {
    if (this.mainPlaylist) return hlsThumbnails(this.mainPlaylist, wallClockAt);
    return (position) => dashTileAt(this.imageSets, position);
  }

  close(): void {
    this.cancelRefresh?.();
    this.timeline = undefined;
  }

  private noteLatest({ url, headers }: MediaResponse): void {
    this.latest = { url, headers, at: this.clock.now() };
  }

  /** An MPD may name another place for its refreshes, which may stop working as a redirect may. */
  private withOwnUrl(request: MediaRequest): MediaRequest {
    const { purpose, alternativeUrls = [] } = request;
    return purpose ? request : { ...request, alternativeUrls: alternativeUrls.concat(this.url) };
  }

  private examined(request: MediaRequest, response: MediaResponse): MediaResponse {
    if (request.purpose === 'clock') this.times.timeServerAnswered(request, response);
    else if (this.format === 'hls' && request.purpose) {
      return this.playlists.newestOf(request.url, response, this.clock.now());
    } else if (request.purpose === 'xlink') limitRepeats(decodeText(response.body));
    else if (this.format === 'dash') checkMpd(response.body);
    return response;
  }

  /** Returns whether there was a new MPD to read them from. */
  private readPeriods(): boolean {
    const { mpd } = this;
    if (!mpd || this.underWay > 0) return false;
    this.periods = periodsOf(mpd);
    this.imageSets = imageSetsOf(mpd, this.latest.url);
    this.mpd = undefined;
    return true;
  }

  /** Shaka waits as long as its last refreshes took, and we hold one for the whole of an outage. */
  private awaitRefresh(): void {
    this.cancelRefresh?.();
    const isDue = this.timeline?.isDynamic() && this.updatePeriod < LONGEST_HOLD;
    if (this.underWay > 0 || !this.refresh || !isDue) return;
    const due = Math.max(this.updatePeriod, 1) + REFRESH_GRACE;
    this.cancelRefresh = this.clock.after(due, this.refresh);
  }

  private isOnServer(fragment: Reference): Promise<boolean> {
    const [url = ''] = fragment.getUris();
    const request = { kind: 'other', purpose: 'clock', url, method: 'GET', headers: {} } as const;
    return this.transport.send(request).response.then(Boolean, () => false);
  }
}

function placeLiveEdge(timeline: Timeline, delay: Seconds): void {
  const window = timeline.getSegmentAvailabilityDuration();
  timeline.setDelay(liveDelay(delay, timeline.getMaxSegmentDuration(), window));
}

/**
 * When a broadcast turns static, Shaka can put its end beyond the last fragment, and then waits for
 * more for ever. Packagers differ on whether the duration counts from the first period's start.
 */
function endWithLastPeriod(
  timeline: Timeline,
  periods: readonly Period[],
  streams: readonly Stream[],
): void {
  const end = Number(periods[0]?.start) + Number(periods[periods.length - 1]?.end);
  if (end < timeline.getDuration()) timeline.setDuration(end);
  // A last fragment that Shaka has already seen is not stretched to the end, so the shortest rules.
  for (const stream of streams) {
    const last = referenceAt(stream, timeline.getDuration() - 0.001)?.getEndTime() ?? Infinity;
    if (last < timeline.getDuration()) timeline.setDuration(last);
  }
}
