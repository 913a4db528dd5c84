import type { Download, TransferSample } from '../model/adaptation';
import type { PlayerError } from '../model/errors';
import type { LoadErrorDecision, LoadFailure } from '../model/policies';
import type { MediaRequest, MediaResponse, TransferProgress } from '../model/requests';
import type { Bytes, Cancel, Seconds } from '../model/units';
import { isDenial, isDispensable, isOutage } from '../policies/request-traits';
import type { Route } from './locations';

/** A request that the decoder is waiting for, through however many attempts it takes. */
export interface PendingRequest {
  readonly request: MediaRequest;
  readonly onProgress: ((progress: TransferProgress) => void) | undefined;
  readonly resolve: (response: MediaResponse) => void;
  readonly reject: (error: Error) => void;
  /** `waiting` is for a retry, `held` for the app's word, `parked` for media that will be jumped over. */
  phase: 'sending' | 'waiting' | 'held' | 'parked';
  /** Whether the item's tokens have changed since its last attempt went out. */
  outdated: boolean;
  attempts: number;
  /** Retries since the last fallback. */
  retries: number;
  /** Those of them that went on to the next location. */
  moves: number;
  /** The way that its last attempt went. */
  route: Route;
  /** Whether its last failure had the item's own URL asked for another edge server. */
  renewed: boolean;
  /** The place that last answered it 401 or 403. */
  deniedAt: string | undefined;
  sentAt: Seconds;
  failingSince: Seconds | undefined;
  /** Whether its last failure was the network's or the server's fault. */
  inOutage: boolean;
  /** What the attempt under way has brought so far. */
  received: { readonly total?: number; readonly sample: TransferSample } | undefined;
  /** Ends the attempt or the wait. */
  stop: Cancel | undefined;
}

export function pendingRequest(
  fields: Pick<PendingRequest, 'request' | 'onProgress' | 'resolve' | 'reject'>,
): PendingRequest {
  return {
    ...fields,
    phase: 'sending',
    outdated: false,
    attempts: 0,
    retries: 0,
    moves: 0,
    route: { url: fields.request.url, place: '' },
    renewed: false,
    deniedAt: undefined,
    sentAt: 0,
    failingSince: undefined,
    inOutage: false,
    received: undefined,
    stop: undefined,
  };
}

export type RequestFailure = Omit<
  LoadFailure,
  'urgent' | 'started' | 'live' | 'beyondEnd' | 'canExclude'
> & {
  readonly canExcludeLocation: boolean;
};

/** What the requests of an item need from its playback. */
export interface RequestsClient {
  decide(failure: RequestFailure): LoadErrorDecision;
  /** Whether playback will jump over this media, so that it is not worth asking for (again). */
  isBypassed(request: MediaRequest, hasFailed: boolean): boolean;
  /** Whether this was announced by a live stream that then ended before it. */
  isWithdrawn(request: MediaRequest): boolean;
  skip(request: MediaRequest, cause: PlayerError): void;
  /** Returns whether another rung has taken its place. */
  excludeRung(request: MediaRequest, duration: Seconds, cause: PlayerError): boolean;
  pardonRungs(): void;
  /** Returns whether a lower rung has taken the place of this download. */
  abandons(request: MediaRequest, download: Omit<Download, 'total'>, total?: Bytes): boolean;
  /** There is no sample for a response from the cache. */
  delivered(request: MediaRequest, sample: TransferSample | undefined, retried: boolean): void;
  gaveUp(): void;
  /** An outage may have begun or ended. */
  changed(): void;
}

/** Has the first say on a 401 or a 403. `place` is that of the request's route. */
export interface DenialHandler {
  /** Returns whether fresh tokens are on their way, which the request should be held for. */
  renews(request: MediaRequest, place: string): boolean;
  /** Returns whether the item is being loaded again, which has dropped the request. */
  reloads(request: MediaRequest, place: string, isForManifest: boolean): boolean;
  allowed(request: MediaRequest, place: string): void;
}

export const isForManifest = ({ url, location }: Route): boolean =>
  !!location?.servesManifestAt(url);

/** A fragment that is merely missing, or lost once, is no reason to start another session. */
export function suspectsEdge(
  { request, route, attempts }: PendingRequest,
  error: PlayerError,
): boolean {
  if (!route.location?.edge || isDispensable(request)) return false;
  if (request.kind === 'manifest') return true;
  return isDenial(error) || error.status === 410 || (isOutage(error) && attempts > 1);
}
