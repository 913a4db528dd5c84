import type { TransferSample } from '../model/adaptation';
import { asPlayerError, type PlayerError } from '../model/errors';
import type { LoadErrorDecision, LoadFailure } from '../model/policies';
import type {
  MediaRequest,
  MediaResponse,
  RequestKind,
  Transfer,
  TransferProgress,
} from '../model/requests';
import type { Cancel, Seconds } from '../model/units';
import {
  isDenial,
  isDispensable,
  isEssentialMedia,
  isForLicenseServer,
  isMirrored,
  isOutage,
} from '../policies/request-traits';
import { Superseded } from '../ports/decoder';
import type { Gateway, Link, Outcomes } from './gateway';
import { Locations, type Location, type Route } from './locations';
import {
  isForManifest,
  pendingRequest,
  suspectsEdge,
  type DenialHandler,
  type PendingRequest,
  type RequestsClient,
} from './pending-request';
import { asLicenseError } from './request-errors';

const LEAST_RETRY_DELAY: Seconds = 0.05;

/** Sees each of an item's requests through: retries it, moves it to another CDN, or gives it up. */
export class Requests {
  private all: readonly PendingRequest[] = [];
  private readonly locations: Locations;
  private holdsLicenses = false;
  private lastAnswerAt: Seconds = -Infinity;
  /** Going from rung to rung must not make an outage look new. */
  private rungsFailingSince: Seconds | undefined;

  constructor(
    private readonly link: Pick<Link, 'clock' | 'events' | 'isOnline'>,
    private readonly gateway: Gateway,
    private readonly client: RequestsClient,
    private readonly denials: DenialHandler,
  ) {
    this.locations = new Locations(link.clock);
  }

  /** Whether something that playback depends on is getting no proper answer. */
  get inOutage(): boolean {
    return this.all.some(
      ({ inOutage, request }) =>
        inOutage && (isEssentialMedia(request) || isForLicenseServer(request)),
    );
  }

  /** Whether a request is waiting for the app. */
  get isHolding(): boolean {
    return this.all.some(({ phase }) => phase === 'held');
  }

  awaits(...kinds: RequestKind[]): boolean {
    return this.all.some(({ request }) => kinds.includes(request.kind));
  }

  setLocations(manifestUrls: readonly string[]): void {
    this.locations.set(manifestUrls);
  }

  /** Returns whether what the decoder asks of the old URLs can be had from these. */
  moveLocations(manifestUrls: readonly string[]): boolean {
    if (!this.locations.moveTo(manifestUrls)) return false;
    for (const pending of this.all) pending.outdated = true;
    return true;
  }

  /** Lets nothing go to a licence server until `release`. */
  holdLicenses(): void {
    this.holdsLicenses = true;
  }

  release(): void {
    this.holdsLicenses = false;
    for (const pending of this.all) if (pending.phase === 'held') this.send(pending);
  }

  manifestRead(): void {
    this.gateway.manifestRead();
  }

  fetch(request: MediaRequest, onProgress?: (progress: TransferProgress) => void): Transfer {
    let pending: PendingRequest;
    const response = new Promise<MediaResponse>((resolve, reject) => {
      pending = pendingRequest({ request, onProgress, resolve, reject });
      this.all = this.all.concat(pending);
      // Off the decoder's stack, since listeners hear of the request and may do anything.
      void Promise.resolve().then(() => this.guarded(pending, () => this.begin(pending)));
    });
    return { response, cancel: () => this.drop(pending) };
  }

  /** For what playback can do without: one attempt, by the best route, that nothing is learnt from. */
  tryOnce(request: MediaRequest, outcomes: Outcomes): Cancel {
    return this.gateway.send(request, this.locations.pick(request).url, 1, outcomes);
  }

  /** Tries again at once whatever is waiting to be retried. */
  wake(): void {
    for (const pending of this.all) if (pending.phase === 'waiting') this.send(pending);
  }

  /** Drops each first attempt at a fragment that is coming too slowly. */
  reviewDownloads(): void {
    for (const pending of this.all) {
      const { request, phase, sentAt, received, attempts } = pending;
      if (request.kind !== 'fragment' || phase !== 'sending' || attempts !== 1) continue;
      const elapsed = this.now() - sentAt;
      const { bytes: loaded = 0, latency = elapsed } = received?.sample ?? {};
      if (this.client.abandons(request, { loaded, elapsed, latency }, received?.total))
        this.supersede(pending);
    }
  }

  /** After a seek, the media that was being retried may no longer be the media that is needed. */
  supersedeStalled(): void {
    for (const pending of this.all) {
      if (pending.phase !== 'sending' && pending.request.kind === 'fragment')
        this.supersede(pending);
    }
  }

  cancelAll(): void {
    for (const pending of this.all) this.drop(pending);
    this.locations.forgetMoves();
  }

  private begin(pending: PendingRequest): void {
    if (this.client.isBypassed(pending.request, false)) return this.park(pending);
    if (this.holdsLicenses && isForLicenseServer(pending.request)) return this.hold(pending);
    const cached = this.gateway.fromCache(pending.request);
    if (cached) this.deliver(pending, cached);
    else this.send(pending);
  }

  private send(pending: PendingRequest, route = this.routeFor(pending)): void {
    const { request } = pending;
    pending.stop?.();
    pending.phase = 'sending';
    pending.outdated = false;
    pending.route = route;
    pending.sentAt = this.now();
    pending.received = undefined;
    pending.stop = this.gateway.send(request, route.url, ++pending.attempts, {
      onProgress: (progress, sample) => {
        pending.received = { total: progress.total, sample };
        pending.onProgress?.(progress);
        this.guarded(pending, () => this.reviewDownloads());
      },
      onResponse: (response, sample, redirected) =>
        this.guarded(pending, () => {
          if (isForManifest(route))
            route.location?.manifestCameFrom(response.url, route.url, redirected);
          if (pending.retries > 0) this.locations.reinstate(request, route);
          if (!pending.outdated) this.denials.allowed(request, route.place);
          this.heardBack(pending);
          // Shaka would remember each edge server for ever, and ask the oldest first.
          const url = (response.url === route.url && route.knownAs) || response.url;
          this.deliver(pending, { ...response, url }, sample);
        }),
      onFailure: (error) => this.guarded(pending, () => this.failed(pending, error)),
    });
  }

  private routeFor({ request, moves }: PendingRequest): Route {
    return this.locations.pick(request, moves);
  }

  private deliver(pending: PendingRequest, response: MediaResponse, sample?: TransferSample): void {
    const { kind, rungId } = pending.request;
    if (kind === 'fragment' && rungId !== undefined) this.rungsFailingSince = undefined;
    // What was denied here has now been allowed, so it was the token that others were blamed for.
    if (pending.deniedAt === pending.route.place) {
      this.locations.pardon();
      this.client.pardonRungs();
    }
    this.client.delivered(pending.request, sample, pending.retries > 0);
    this.drop(pending);
    pending.resolve(response);
  }

  /** An answer of any kind shows that the network is back, so nothing need wait any longer. */
  private heardBack(pending: PendingRequest): void {
    const recovered = pending.inOutage;
    this.lastAnswerAt = this.now();
    pending.inOutage = false;
    if (!recovered) return;
    const isLost = ({ request, phase, received, sentAt }: PendingRequest): boolean =>
      phase === 'sending' && !received && sentAt < pending.sentAt && isEssentialMedia(request);
    for (const other of this.all)
      if (other.inOutage && (other.phase === 'waiting' || isLost(other))) this.send(other);
    this.client.changed();
  }

  private failed(pending: PendingRequest, error: PlayerError): void {
    const { request, route } = pending;
    pending.failingSince ??= this.now();
    // What failed for want of a network must not count against what is now said of the request.
    if (pending.inOutage && !isOutage(error)) pending.attempts = 1;
    if (isOutage(error)) pending.inOutage = true;
    else this.heardBack(pending);
    if (this.client.isWithdrawn(request)) return this.supersede(pending);
    if (!pending.inOutage && this.client.isBypassed(request, true)) return this.park(pending);

    if (isDenial(error)) {
      if (pending.outdated) return this.send(pending);
      if (this.denials.renews(request, route.place)) return this.hold(pending);
      pending.deniedAt = route.place;
    }

    // Another request has already found a better way, so this one just follows.
    const best = this.locations.pick(request);
    if (pending.retries === 0 && !pending.renewed && best.url !== route.url) {
      return this.send(pending);
    }
    pending.renewed = !pending.renewed && suspectsEdge(pending, error);
    if (pending.renewed) this.renewEdge(pending, error);
    else this.judge(pending, error);
  }

  /** Asks the item's own URL where to go, since the edge server that it led to may be no more. */
  private renewEdge(pending: PendingRequest, error: PlayerError): void {
    const { route } = pending;
    const location = route.location as Location;
    if (isForManifest(route)) return this.send(pending, { ...route, url: location.ownUrl });
    const goOn = (): void =>
      this.guarded(pending, () => {
        const next = this.routeFor(pending);
        pending.renewed = next.url !== route.url;
        if (pending.renewed) this.send(pending, next);
        else this.judge(pending, error);
      });
    pending.stop = this.gateway.findEdge(location, pending.attempts, goOn);
  }

  private judge(pending: PendingRequest, error: PlayerError): void {
    const { request, route, failingSince = this.now() } = pending;
    // Where a new token has come with a new URL, the old manifest's files may not be there.
    const isStale = isDenial(error) || (error.status === 404 && route.url !== request.url);
    if (isStale && this.denials.reloads(request, route.place, isForManifest(route))) return;
    const canExcludeLocation = this.locations.hasAlternative(request, route);
    const inherited = request.rungId === undefined ? undefined : this.rungsFailingSince;
    const decision = this.client.decide({
      request,
      error,
      status: error.status,
      attempt: pending.attempts,
      failingFor: this.now() - (inherited ?? failingSince),
      network: this.networkSeenBy(pending, failingSince),
      canExcludeLocation,
    });
    this.carryOut(decision, pending, error);
    if (isOutage(error)) this.client.changed();
  }

  private carryOut(decision: LoadErrorDecision, pending: PendingRequest, cause: PlayerError): void {
    const { request, route } = pending;
    switch (decision.action) {
      case 'retry':
        return this.retryAfter(pending, decision.delay, cause);
      case 'exclude-location':
        if (!this.locations.hasAlternative(request, route))
          return this.retryAfter(pending, 1, cause);
        this.locations.exclude(route, decision.duration);
        this.link.events.emit('recovery', { action: decision.action, cause });
        pending.retries = pending.moves = 0;
        return this.send(pending);
      case 'exclude-rung':
        if (!this.client.excludeRung(request, decision.duration, cause)) {
          return this.retryAfter(pending, 1, cause);
        }
        this.rungsFailingSince ??= pending.failingSince;
        return this.supersede(pending);
      case 'skip':
        if (request.kind !== 'fragment' || !request.time) return this.giveUp(pending, cause);
        this.park(pending);
        return this.client.skip(request, cause);
      default:
        return this.giveUp(pending, cause);
    }
  }

  private networkSeenBy(pending: PendingRequest, since: Seconds): LoadFailure['network'] {
    if (this.lastAnswerAt > since) return 'up';
    if (!this.link.isOnline()) return 'down';
    // Requests to one dead CDN fail together, so only another kind of server is a witness.
    const isWitness = (other: PendingRequest): boolean =>
      other.inOutage && isMirrored(other.request) && !isMirrored(pending.request);
    return this.all.some(isWitness) ? 'down' : 'unknown';
  }

  private retryAfter(pending: PendingRequest, delay: Seconds, cause: PlayerError): void {
    // A server that has answered is only late, as a rule, and the others are known to be worse.
    const isLate =
      cause.status === 412 || (!isOutage(cause) && pending.retries < (isDenial(cause) ? 3 : 2));
    if (!isLate) pending.moves++;
    const wait = Math.max(LEAST_RETRY_DELAY, pending.sentAt + delay - this.now() || 0);
    pending.phase = 'waiting';
    pending.retries++;
    pending.stop = this.link.clock.after(wait, () =>
      this.guarded(pending, () => this.send(pending)),
    );
  }

  private supersede(pending: PendingRequest): void {
    this.drop(pending);
    pending.reject(new Superseded());
  }

  private hold(pending: PendingRequest): void {
    pending.phase = 'held';
  }

  private park(pending: PendingRequest): void {
    pending.phase = 'parked';
    pending.inOutage = false;
  }

  private giveUp(pending: PendingRequest, error: PlayerError): void {
    this.drop(pending);
    if (!isDispensable(pending.request)) this.client.gaveUp();
    pending.reject(isForLicenseServer(pending.request) ? asLicenseError(error) : error);
  }

  private drop(pending: Readonly<PendingRequest>): void {
    this.all = this.all.filter((other) => other !== pending);
    pending.stop?.();
  }

  /** Runs a step of a request that is still wanted. A policy that throws fails the request. */
  private guarded(pending: PendingRequest, step: () => void): void {
    if (!this.all.includes(pending)) return;
    this.link.events.batch(() => {
      try {
        step();
      } catch (thrown) {
        this.giveUp(pending, asPlayerError(thrown));
      }
    });
  }

  private now(): Seconds {
    return this.link.clock.now();
  }
}
