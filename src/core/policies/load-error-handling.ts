import type { LoadErrorHandlingPolicy, LoadFailure } from '../model/policies';
import type { Seconds } from '../model/units';
import {
  isDenial,
  isDispensable,
  isEssentialMedia,
  isOutage,
  isText,
  isUnanswered,
} from './request-traits';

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
    if (failure.beyondEnd) return { action: 'skip' };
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
