import { asPlayerError } from '../model/errors';
import type { MediaItem } from '../model/media-item';
import type { MediaRequest, Transfer, TransferProgress } from '../model/requests';
import type { Timeline } from '../model/timeline';
import type { AvailableTracks, SelectedTracks } from '../model/tracks';
import type { Seconds } from '../model/units';
import type { ClientData } from '../network/cmcd';
import type { GatewayClient } from '../network/gateway';
import type { Network } from '../network/network';
import type { Requests } from '../network/requests';
import type { PolicyOf, PolicyStore } from '../policies/policy-store';
import type { Clock } from '../ports/clock';
import type { AnyDecoder, DecoderProvider, DecoderSource, DecoderStatus } from '../ports/decoder';
import type { Events } from '../ports/events';
import { BadFragments } from './bad-fragments';
import { FragmentLog } from './fragment-log';
import { decodesAlike } from './likeness';
import { isUrgent, type ItemState, type Playhead } from './playhead';
import { Renewal, type Renewer } from './renewal/renewal';
import { RequestJudge } from './request-judge';
import { RungSwitcher } from './rung-switcher';
import type { SampleLog } from './sample-log';
import { RecentFiles } from './thumbnails/recent-files';
import { Thumbnails } from './thumbnails/thumbnails';
import { TrackChoice, type Viewer } from './track-choice';

/** What outlives an item, and each one's supply draws on. */
export interface SupplyTools {
  readonly clock: Clock;
  readonly events: Events;
  readonly network: Pick<Network, 'requestsFor' | 'clearCache'>;
  /** Throws for an item that no decoder accepts. */
  readonly decoders: { providerFor(item: MediaItem): DecoderProvider<AnyDecoder> };
  readonly policies: Pick<PolicyStore, 'get'>;
  readonly viewer: Viewer;
  readonly samples: SampleLog;
}

/** Stands for all that a decoder fetches by itself, so that one answer is not asked for twice. */
const DECODERS_OWN: MediaRequest = { kind: 'manifest', url: '', method: 'GET', headers: {} };

/** One item as a decoder gets it: where its bytes come from, and which tracks they belong to. */
export class Supply implements DecoderSource, ItemState, GatewayClient {
  readonly fragments = new FragmentLog();
  readonly badFragments = new BadFragments();
  readonly rungs: RungSwitcher;
  readonly tracks: TrackChoice;
  readonly requests: Requests;
  readonly renewal: Renewal;
  readonly thumbnails: Thumbnails;
  readonly policy: PolicyOf;
  provider: DecoderProvider<AnyDecoder>;
  startPosition: Seconds | undefined;
  playhead: Playhead | undefined;
  live: boolean | undefined;
  beganLive = false;
  /** Whether the decoder has asked for tracks since it last loaded. */
  private hasChosen = false;
  private readonly judge: RequestJudge;
  private readonly files: RecentFiles;

  constructor(
    public item: MediaItem,
    private readonly tools: SupplyTools,
  ) {
    const { clock, events, network, decoders, policies, viewer, samples } = tools;
    this.provider = decoders.providerFor(item);
    const { startPosition = NaN } = item;
    this.startAt(isFinite(startPosition) ? Math.max(0, startPosition) : undefined);
    this.policy = (name) => policies.get(name, this.item);
    this.rungs = new RungSwitcher(this, this.fragments, { clock, events, samples }, () =>
      this.tracks.announce(),
    );
    this.tracks = new TrackChoice(this, this.rungs, viewer, events);
    this.judge = new RequestJudge(this, this.rungs, this.fragments, this.badFragments, events);
    this.renewal = new Renewal(this, tools);
    this.requests = network.requestsFor(this, this.judge, this.renewal);
    this.files = new RecentFiles(this.requests, clock);
    this.thumbnails = new Thumbnails(this, this.files, events);
    this.adopt(item);
  }

  get spoiled(): boolean {
    return this.judge.hasGivenUp;
  }

  get timeline(): Timeline | undefined {
    return this.playhead?.timeline();
  }

  /** Takes on the item as `load` gave it, which may say more than `preload` did. */
  adopt(item: MediaItem): void {
    this.item = item;
    this.requests.setLocations(this.manifestUrls(item));
    this.requests.release();
  }

  /** Takes on another answer of `resolve`, for the decoder's next load. */
  replace(item: MediaItem): void {
    this.provider = this.tools.decoders.providerFor(item);
    this.detach();
    this.adopt(item);
  }

  /** Takes on fresh tokens. Returns whether the decoder can go on, and need not load again. */
  renew(item: MediaItem): boolean {
    const goesOn =
      this.hasChosen &&
      this.timeline?.format !== 'progressive' &&
      this.provider === this.tools.decoders.providerFor(item) &&
      decodesAlike(this.item, item) &&
      this.requests.moveLocations(this.manifestUrls(item));
    if (goesOn) this.adopt(item);
    else this.replace(item);
    return goesOn;
  }

  /** Until the item is adopted. */
  holdLicenses(): void {
    this.requests.holdLicenses();
  }

  renewThrough(renewer: Renewer): void {
    this.renewal.begin(renewer);
  }

  startAt(position: Seconds | undefined): void {
    this.startPosition = position;
  }

  fetch(request: MediaRequest, onProgress?: (progress: TransferProgress) => void): Transfer {
    return this.requests.fetch(request, onProgress);
  }

  denied(): void {
    this.renewal.renews(DECODERS_OWN, '');
  }

  chooseTracks(tracks: AvailableTracks, { live }: { readonly live: boolean }): SelectedTracks {
    this.live = this.beganLive = live;
    this.hasChosen = true;
    this.requests.manifestRead();
    try {
      return this.tracks.chooseAfresh(tracks);
    } catch (thrown) {
      // Or the engine would be blamed for a policy's fault.
      throw asPlayerError(thrown);
    }
  }

  attach(playhead: Playhead): void {
    this.playhead = playhead;
    if (!this.hasChosen) this.tracks.forget();
    // A rung that failed before now could not be replaced.
    this.requests.wake();
  }

  detach(): void {
    this.playhead = undefined;
    this.hasChosen = false;
    this.renewal.cancel();
    this.requests.cancelAll();
    this.files.clear();
    this.fragments.clear();
    // A live stream may count its positions from elsewhere when it is next loaded.
    if (this.live) this.badFragments.clear();
  }

  timelineChanged({ live }: Timeline): void {
    this.live = live;
  }

  timePassed(status: DecoderStatus): void {
    this.rungs.followDecoder(status);
    this.tracks.followPeriod(status);
    // A dead link reports no progress.
    this.requests.reviewDownloads();
  }

  clientData({ rungId }: MediaRequest): Omit<ClientData, 'sessionId'> {
    const { rungs, selected } = this.tracks.current;
    const rung = rungs.find(({ id }) => id === rungId);
    return {
      contentId: this.item.id,
      format: this.timeline?.format,
      live: this.live,
      bitrate: (rung ?? selected.audioRung ?? selected.audio)?.bitrate,
      topBitrate: rung && rungs[rungs.length - 1]?.bitrate,
      bandwidth: this.policy('bandwidthMeter').estimate(),
      bufferedAhead: this.playhead?.status().bufferedAhead ?? 0,
      speed: this.playhead?.speed() ?? 1,
      urgent: isUrgent(this),
    };
  }

  private manifestUrls({ url, fallbackUrls = [] }: MediaItem): string[] {
    return [url, ...fallbackUrls].map((each) => this.provider.manifestUrl?.(each) ?? each);
  }
}
