import type { MediaRequest } from '../../model/requests';
import type { Seconds } from '../../model/units';
import { fileNameOf } from '../../network/urls';
import type { DecoderStatus } from '../../ports/decoder';

/** Requests of one sort are allowed and denied together. */
function sortOf({ kind, url, trackType }: MediaRequest): string {
  return kind === 'manifest' ? url : `${kind} ${trackType}`;
}

/**
 * A new token that has yet to get past what the old one was denied. It tells the next expiry from
 * the same denial coming round again.
 */
export class Trial {
  private readonly allowed = new Set<string>();
  /** How far loading had got. */
  private readonly frontier: Seconds;

  constructor(
    private readonly denied: MediaRequest,
    private readonly live: boolean,
    status: DecoderStatus | undefined,
  ) {
    const loadedTo = status ? status.position + status.bufferedAhead : -Infinity;
    this.frontier = denied.time?.start ?? loadedTo;
  }

  /** Notes a request that was allowed, and returns whether that ends the trial. */
  isPassedBy(request: MediaRequest, reloaded: boolean): boolean {
    const { kind, trackType } = request;
    // A reload asks again for the keys and init segments before the one that was denied.
    if (!reloaded || kind === 'manifest' || kind === 'fragment') this.allowed.add(sortOf(request));
    if (kind !== 'fragment' || trackType !== (this.denied.trackType ?? trackType)) return false;
    return this.isDeniedFile(request) || this.isBeyondFrontier(request);
  }

  /** Whether the token has never been seen to work for such a request. */
  doubts(request: MediaRequest): boolean {
    if (!this.allowed.has(sortOf(request))) return true;
    if (request.kind !== 'fragment') return false;
    // A live stream may count its positions from elsewhere after a reload.
    return this.live ? this.isDeniedFile(request) : this.isBeyondFrontier(request);
  }

  private isDeniedFile({ url }: MediaRequest): boolean {
    return this.live && fileNameOf(url) === fileNameOf(this.denied.url);
  }

  private isBeyondFrontier({ time }: MediaRequest): boolean {
    return !!time && (time.start + time.end) / 2 > this.frontier;
  }
}
