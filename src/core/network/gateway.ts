import type { TransferSample } from '../model/adaptation';
import { asPlayerError, type PlayerError } from '../model/errors';
import type { LoadEvent } from '../model/events';
import type { MediaItem } from '../model/media-item';
import type { Interceptor, MediaRequest, MediaResponse, TransferProgress } from '../model/requests';
import type { Cancel, Seconds } from '../model/units';
import { isForLicenseServer } from '../policies/request-traits';
import type { Clock } from '../ports/clock';
import type { Events } from '../ports/events';
import type { Loader } from '../ports/loader';
import { maskUrl } from '../utilities/mask';
import { Attempt } from './attempt';
import type { ResponseCache } from './cache';
import { withCmcd, type ClientData } from './cmcd';
import { licenseInterceptors, licenseServerUrl } from './interceptors';
import type { Location } from './locations';
import { unreachable } from './request-errors';
import { checkBody } from './response-checks';
import { baseOf, isRedirect } from './urls';

/** The player's way out, which every item shares. */
export interface Link {
  readonly clock: Clock;
  readonly loader: Loader;
  readonly events: Events;
  readonly isOnline: () => boolean;
  readonly interceptors: () => readonly Interceptor[];
  readonly cache: ResponseCache | undefined;
  readonly cmcdSessionId: string | undefined;
  readonly requestTimeout: Seconds;
}

export interface GatewayClient {
  readonly item: MediaItem;
  /** Unknown until the manifest has been read. */
  readonly live: boolean | undefined;
  clientData(request: MediaRequest): Omit<ClientData, 'sessionId'>;
}

export interface Outcomes {
  onProgress(progress: TransferProgress, sample: TransferSample): void;
  onResponse(response: MediaResponse, sample: TransferSample, redirected: boolean): void;
  onFailure(error: PlayerError): void;
}

/** An item's way out to the network: adds what each request must carry, caches, and reports. */
export class Gateway {
  private firstManifest: [MediaRequest, MediaResponse] | undefined;
  private readonly firstItem: MediaItem;

  constructor(
    private readonly link: Link,
    private readonly client: GatewayClient,
  ) {
    this.firstItem = client.item;
  }

  fromCache(request: MediaRequest): MediaResponse | undefined {
    const response = this.link.cache?.get(request);
    if (!response) return undefined;
    const event = loadEvent(request, 1);
    const bytes = response.body.byteLength;
    this.link.events.emit('loadStarted', event);
    this.link.events.emit('loadCompleted', { ...event, bytes, elapsed: 0, fromCache: true });
    return response;
  }

  /** A manifest can be cached only once it has proved not to be live. */
  manifestRead(): void {
    if (this.firstManifest) this.store(...this.firstManifest);
    this.firstManifest = undefined;
  }

  /** Tries `request` once, at `routed`. */
  send(request: MediaRequest, routed: string, attempt: number, outcomes: Outcomes): Cancel {
    const { events, clock, loader, isOnline } = this.link;
    const { item } = this.client;
    // The decoder may know only the licence server of an earlier answer of `resolve`.
    const url = (item !== this.firstItem && licenseServerUrl(request, item.drm)) || routed;
    const located = { ...request, url };
    const event = loadEvent(located, attempt);
    let open = true;
    const fail = (cause: PlayerError): void => {
      // An interceptor that fetches a token cannot work while the TV is offline.
      const error =
        cause.code === 'INTERCEPTOR_FAILED' && !isOnline() ? unreachable(located, cause) : cause;
      open = false;
      events.emit('loadFailed', { ...event, error });
      outcomes.onFailure(error);
    };
    const finish = (received: MediaResponse, sample: TransferSample, sentTo: string): void => {
      try {
        checkBody(located, received.body, this.client.live !== undefined);
      } catch (thrown) {
        return fail(asPlayerError(thrown));
      }
      open = false;
      const response = { ...received, url: baseOf(url, sentTo, received.url) };
      const { bytes, elapsed } = sample;
      this.store(request, response);
      events.emit('loadCompleted', { ...event, bytes, elapsed, fromCache: false });
      outcomes.onResponse(response, sample, isRedirect(sentTo, received.url));
    };

    events.emit('loadStarted', event);
    const running = new Attempt(located, {
      clock,
      loader,
      interceptors: this.interceptorsFor(request),
      timeout: this.timeoutFor(request, attempt),
      onProgress: (progress, sample) => events.batch(() => outcomes.onProgress(progress, sample)),
      onResponse: (...answer) => events.batch(() => finish(...answer)),
      onFailure: (error) => events.batch(() => fail(error)),
    });
    return () => {
      running.cancel();
      if (open) events.emit('loadCancelled', event);
      open = false;
    };
  }

  /** Asks a location's own URL for its manifest, only to learn where that leads now. */
  findEdge(location: Location, attempt: number, done: () => void): Cancel {
    const { ownUrl: url } = location;
    return this.send({ kind: 'manifest', url, method: 'GET', headers: {} }, url, attempt, {
      onProgress: () => undefined,
      onResponse(response, _sample, redirected) {
        location.manifestCameFrom(response.url, url, redirected);
        done();
      },
      onFailure: done,
    });
  }

  private timeoutFor(request: MediaRequest, attempt: number): Seconds {
    const { requestTimeout } = this.link;
    // Licence servers are slow to answer, and a second challenge may be charged for.
    if (isForLicenseServer(request)) return 2 * requestTimeout;
    // A retry that is lost just before the network returns keeps the viewer waiting this long.
    const isRetry = attempt > 1 && this.client.live !== undefined;
    return isRetry ? (requestTimeout * 5) / 8 : requestTimeout;
  }

  private interceptorsFor(request: MediaRequest): Interceptor[] {
    const { cmcdSessionId: sessionId } = this.link;
    const interceptors = this.link.interceptors();
    const { drm, headers } = this.client.item;
    if (isForLicenseServer(request)) return [...licenseInterceptors(request, drm), ...interceptors];
    const decorate = (plain: MediaRequest): MediaRequest => {
      const sent = { ...plain, headers: { ...headers, ...plain.headers } };
      if (sessionId === undefined || request.kind === 'other') return sent;
      return withCmcd(sent, { ...this.client.clientData(request), sessionId });
    };
    return [{ onRequest: decorate }, ...interceptors];
  }

  private store(request: MediaRequest, response: MediaResponse): void {
    const { cache } = this.link;
    const { kind } = request;
    const { live } = this.client;
    if (!cache || isForLicenseServer(request) || kind === 'other') return;
    if (kind === 'manifest' && live === undefined) this.firstManifest ??= [request, response];
    // A live channel may use a URL again after a restart, and its manifest always does.
    else if (live === false) cache.put(request, response);
  }
}

function loadEvent({ kind, url, trackType, time }: MediaRequest, attempt: number): LoadEvent {
  return { kind, url: maskUrl(url), trackType, time, attempt };
}
