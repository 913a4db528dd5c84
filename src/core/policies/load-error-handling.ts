import type { PlayerError } from '../model/errors';
import { isDispensable, isEssentialMedia, isText } from '../model/request-traits';
import type { MediaRequest } from '../model/requests';
import type { Seconds } from '../model/units';

export interface LoadFailure {
  readonly request: MediaRequest;
  readonly error: PlayerError;
  /** Left out when no HTTP error came back: no answer at all, or a body that was no use. */
  readonly status?: number;
  /** 1 for the first failure of this request. */
  readonly attempt: number;
  readonly failingFor: Seconds;
  /** Whether the viewer is kept waiting. If not, there is still buffer to play, or a pause. */
  readonly urgent: boolean;
  /** Whether the item's manifest has ever been read, which shows that its URL is right. */
  readonly started: boolean;
  readonly live: boolean;
  /** What the TV and the other requests say about the network. */
  readonly network: 'up' | 'down' | 'unknown';
  /** Whether another location or rung remains to fall back to. */
  readonly canExclude: { readonly location: boolean; readonly rung: boolean };
}

export type LoadErrorDecision =
  /** The delay counts from the start of the attempt that failed. */
  | { readonly action: 'retry'; readonly delay: Seconds }
  /** Falls back at once. The last location or rung is never excluded: the request is retried. */
  | { readonly action: 'exclude-location' | 'exclude-rung'; readonly duration: Seconds }
  /** For a fragment: playback jumps over it when it gets there. */
  | { readonly action: 'skip' }
  /** Ends playback with the error; for text, only loses the text. */
  | { readonly action: 'fail' };

/** Decides what to do each time that a request for a manifest, media, text or a licence fails. */
export type LoadErrorHandlingPolicy = (failure: LoadFailure) => LoadErrorDecision;

export interface LoadErrorOptions {
  /** Retries before an error may surface. */
  readonly retries?: number;
  /** How long to wait for a lost network, or a server that is down. */
  readonly maxOutage?: Seconds;
  readonly locationExclusion?: Seconds;
  readonly rungExclusion?: Seconds;
}

const FALLBACK_STATUSES = [403, 404, 410, 416, 500, 502, 503, 504];
const MAX_DELAY: Seconds = 5;
// A request that gets no answer loads no server, so asking sooner costs nothing.
const MAX_UNANSWERED_DELAY: Seconds = 2;
const NOT_YET_DELAY: Seconds = 0.5;

/** ExoPlayer's rules and figures, and patience with an outage. */
export function defaultLoadErrorHandling({
  retries = 3,
  maxOutage = 300,
  locationExclusion = 300,
  rungExclusion = 60,
}: LoadErrorOptions = {}): LoadErrorHandlingPolicy {
  return (failure) => {
    const { request, error, status, attempt, urgent, canExclude } = failure;
    if (error.code === 'LIMIT_EXCEEDED' || isDispensable(request)) return { action: 'fail' };
    // The app's interceptor may be getting a new token, and until then no other source would do.
    if (isDenial(error) && isEssentialMedia(request) && attempt < (urgent ? 2 : 4)) {
      return { action: 'retry', delay: attempt > 1 ? NOT_YET_DELAY : 0 };
    }

    const missingFromLive =
      failure.live && request.kind === 'fragment' && (status === 404 || status === 410);
    // Near the live edge, a fragment may simply not have reached this server yet.
    if (missingFromLive && attempt < (urgent ? 2 : 3)) {
      return { action: 'retry', delay: NOT_YET_DELAY };
    }
    if (canExclude.location && blamesLocation(failure)) {
      return { action: 'exclude-location', duration: locationExclusion };
    }
    if (canExclude.rung && blamesRung(failure)) {
      return { action: 'exclude-rung', duration: rungExclusion };
    }
    if (error.code === 'MANIFEST_MALFORMED' && !failure.started) return { action: 'fail' };
    if (error.code === 'MEDIA_MALFORMED' && request.time && attempt > 1) return { action: 'skip' };
    if (missingFromLive && attempt > retries && urgent) return { action: 'skip' };

    const exhausted = mayPass(failure) ? failure.failingFor >= maxOutage : attempt > retries;
    if (exhausted && (urgent || isText(request))) return { action: 'fail' };
    return { action: 'retry', delay: delayAfter(failure) };
  };
}

function delayAfter({ status, error, attempt }: LoadFailure): Seconds {
  if (status === 412) return NOT_YET_DELAY;
  return Math.min(attempt - 1, isUnanswered(error) ? MAX_UNANSWERED_DELAY : MAX_DELAY);
}

function blamesLocation({ request, status, network, attempt }: LoadFailure): boolean {
  if (!isEssentialMedia(request)) return false;
  if (status === undefined) return network !== 'down';
  return FALLBACK_STATUSES.includes(status) || (status !== 412 && attempt > 2);
}

function blamesRung({ error, status, attempt, network }: LoadFailure): boolean {
  if (status !== undefined) return FALLBACK_STATUSES.includes(status);
  // An error page without CORS headers looks like no answer; other requests tell them apart.
  return attempt > 1 && (error.code === 'MEDIA_MALFORMED' || network === 'up');
}

/** Whether waiting is likely to cure the failure. */
function mayPass({ request, error, status, started, live, network }: LoadFailure): boolean {
  if (status === 412) return live;
  // A live packager gets restarted; a 500 for a file on demand will be a 500 tomorrow too.
  if (status === 500 && !live) return false;
  return isOutage(error) && (network === 'down' || (started && isEssentialMedia(request)));
}

function isUnanswered({ code }: PlayerError): boolean {
  return code === 'NETWORK_FAILED' || code === 'NETWORK_TIMEOUT';
}

/** Whether the network or the server is at fault, rather than what was asked for. */
export function isOutage(error: PlayerError): boolean {
  const { status = 0 } = error;
  return isUnanswered(error) || status >= 500 || status === 408 || status === 429;
}

/** Whether the server wants a token, or a newer one. */
export function isDenial({ status }: PlayerError): boolean {
  return status === 401 || status === 403;
}
