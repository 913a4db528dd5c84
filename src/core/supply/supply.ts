import type { BufferLimits, TransferSample } from '../model/adaptation';
import { asPlayerError, type PlayerError } from '../model/errors';
import type { MediaItem } from '../model/media-item';
import type { LoadErrorDecision, Policies } from '../model/policies';
import type { MediaRequest, Transfer, TransferProgress } from '../model/requests';
import type { AvailableTracks, SelectedTracks } from '../model/tracks';
import type { Seconds } from '../model/units';
import type { ClientData } from '../network/cmcd';
import { Gateway, type GatewayClient } from '../network/gateway';
import { Locations } from '../network/locations';
import { Requests, type RequestFailure, type RequestsClient } from '../network/requests';
import type { Services } from '../player/services';
import type { DecoderProvider, DecoderSource, DecoderStatus } from '../ports/decoder';
import { BadFragments } from './bad-fragments';
import { FragmentLog } from './fragment-log';
import type { Playhead } from './playhead';
import { RungSwitcher } from './rung-switcher';
import { TrackChoice } from './track-choice';

// Audio and video do not end at quite the same time, and the shorter sets the duration.
const END_TOLERANCE: Seconds = 0.1;

/** The supply side of one item: where its bytes come from, and which tracks they belong to. */
export class ItemSource implements DecoderSource, GatewayClient, RequestsClient {
  readonly tracks = new TrackChoice(this);
  readonly rungs = new RungSwitcher(this);
  readonly fragments = new FragmentLog();
  readonly badFragments = new BadFragments();
  readonly requests: Requests;
  startPosition: Seconds | undefined;
  playhead: Playhead | undefined;
  live: boolean | undefined;
  /** Whether a request has failed for good, which leaves a preload useless. */
  spoiled = false;
  /** Tells the playback, once there is one, that something its state depends on has changed. */
  changed: () => void = () => undefined;
  private beganLive = false;
  private readonly gateway: Gateway;
  private readonly locations: Locations;

  constructor(
    readonly services: Services,
    readonly provider: DecoderProvider,
    public item: MediaItem,
  ) {
    const { startPosition = NaN } = item;
    this.startPosition = isFinite(startPosition) ? Math.max(0, startPosition) : undefined;
    this.gateway = new Gateway(services, this);
    this.locations = new Locations(services.ports.clock);
    this.requests = new Requests(services, this.gateway, this.locations, this);
    this.adopt(item);
  }

  /** Takes on the item as `load` gave it, which may say more than `preload` did. */
  adopt(item: MediaItem): void {
    const urls = [item.url, ...(item.fallbackUrls ?? [])];
    this.item = item;
    this.locations.set(urls.map((url) => this.provider.manifestUrl?.(url) ?? url));
  }

  attach(playhead: Playhead): void {
    this.playhead = playhead;
    // A rung that failed before now could not be replaced.
    this.requests.wake();
  }

  detach(): void {
    this.playhead = undefined;
    this.requests.cancelAll();
    this.fragments.clear();
    // A live stream may count its positions from elsewhere when it is next loaded.
    if (this.live) this.badFragments.clear();
  }

  policy<Name extends keyof Policies>(name: Name): Policies[Name] {
    return this.item.policies?.[name] ?? this.services.policies[name];
  }

  bufferLimits({ bufferedAhead }: DecoderStatus): BufferLimits {
    const bitrate = (this.rungs.current?.bitrate ?? 0) + this.tracks.audioBitrate;
    const speed = this.playhead?.speed ?? 1;
    return this.policy('loadControl').bufferLimits({ bitrate, bufferedAhead, speed });
  }

  chooseTracks(tracks: AvailableTracks, { live }: { readonly live: boolean }): SelectedTracks {
    this.live = this.beganLive = live;
    this.gateway.manifestRead();
    try {
      return this.tracks.chooseAfresh(tracks);
    } catch (thrown) {
      // Or the engine would be blamed for a policy's fault.
      throw asPlayerError(thrown);
    }
  }

  fetch(request: MediaRequest, onProgress?: (progress: TransferProgress) => void): Transfer {
    return this.requests.fetch(request, onProgress);
  }

  decide({ canExcludeLocation: location, ...failure }: RequestFailure): LoadErrorDecision {
    // Rounding can list a sliver of a fragment at the end, which no server has.
    const { request } = failure;
    if (request.kind === 'fragment' && this.isPastTheEnd(request)) return { action: 'skip' };
    const rung = !!this.playhead && this.rungs.hasAlternativeTo(request.rungId);
    return this.policy('loadErrorHandling')({
      ...failure,
      urgent: this.isUrgent(),
      started: this.live !== undefined,
      live: this.live === true,
      canExclude: { location, rung },
    });
  }

  isBypassed(request: MediaRequest, hasFailed: boolean): boolean {
    if (this.badFragments.holds(request)) return true;
    const { playhead } = this;
    if (!hasFailed || !this.live || !playhead || request.kind !== 'fragment') return false;
    return (request.time?.start ?? Infinity) < playhead.decoder.status().window.start;
  }

  isWithdrawn(request: MediaRequest): boolean {
    return this.beganLive && this.isPastTheEnd(request);
  }

  skip({ time }: MediaRequest, cause: PlayerError): void {
    if (time) this.badFragments.add({ time, cause });
    this.rungs.pardon();
    this.changed();
  }

  excludeRung({ rungId }: MediaRequest, duration: Seconds, cause: PlayerError): boolean {
    const excluded = !!this.playhead && this.rungs.exclude(rungId, duration);
    if (excluded) this.services.events.emit('recovery', { action: 'exclude-rung', cause });
    return excluded;
  }

  pardonRungs(): void {
    this.rungs.pardon();
  }

  /** Also called as time passes, since a dead link reports no progress. */
  progressed(): void {
    this.tracks.followPeriod();
    // Starting again would only put off the first picture further.
    if (!this.playhead?.hasShown) return;
    const now = this.services.ports.clock.now();
    for (const pending of this.requests.pending) {
      const { request, phase, sentAt, received, attempts } = pending;
      if (request.kind !== 'fragment' || phase !== 'sending' || attempts !== 1) continue;
      const elapsed = now - sentAt;
      const { bytes: loaded = 0, latency = elapsed } = received?.sample ?? {};
      if (this.rungs.abandons(request, { loaded, elapsed, latency }, received?.total)) {
        this.requests.supersede(pending);
      }
    }
  }

  delivered(request: MediaRequest, sample: TransferSample | undefined, retried: boolean): void {
    const { kind, time, trackType, rungId } = request;
    if (kind !== 'fragment' || !time) return;
    this.fragments.add({ time, trackType, rungId });
    // If even the last rung needed retries, the fault lay with the server and not with the others.
    if (retried && rungId !== undefined && !this.rungs.hasAlternativeTo(rungId))
      this.rungs.pardon();
    this.rungs.delivered(request, sample);
  }

  gaveUp(): void {
    this.spoiled = true;
  }

  clientData({ rungId }: MediaRequest): Omit<ClientData, 'sessionId'> {
    const { rungs } = this.tracks.available;
    const { audioRung, audio } = this.tracks.selected;
    const rung = rungs.find(({ id }) => id === rungId);
    return {
      contentId: this.item.id,
      format: this.playhead?.timeline.format,
      live: this.live,
      bitrate: (rung ?? audioRung ?? audio)?.bitrate,
      topBitrate: rung && rungs[rungs.length - 1]?.bitrate,
      bandwidth: this.policy('bandwidthMeter').estimate(),
      bufferedAhead: this.playhead?.decoder.status().bufferedAhead ?? 0,
      speed: this.playhead?.speed ?? 1,
      urgent: this.isUrgent(),
    };
  }

  private isPastTheEnd({ time }: MediaRequest): boolean {
    const duration = this.playhead?.timeline.duration ?? Infinity;
    return time !== undefined && time.start > duration - END_TOLERANCE;
  }

  private isUrgent(): boolean {
    return !this.playhead || this.playhead.waiting;
  }
}
