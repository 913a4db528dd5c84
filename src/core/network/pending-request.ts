import type { TransferSample } from '../model/adaptation';
import type { MediaRequest, MediaResponse, TransferProgress } from '../model/requests';
import type { Cancel, Seconds } from '../model/units';
import type { Route } from './locations';

/** A request that the decoder is waiting for, through however many attempts it takes. */
export interface PendingRequest {
  readonly request: MediaRequest;
  readonly onProgress: ((progress: TransferProgress) => void) | undefined;
  readonly resolve: (response: MediaResponse) => void;
  readonly reject: (error: Error) => void;
  /** `waiting` is for a retry; `parked` is for media that playback will jump over. */
  phase: 'sending' | 'waiting' | 'parked';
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
