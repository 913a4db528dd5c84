import type { MediaRequest, Transfer, TransferProgress } from '../model/requests';

/**
 * Makes one attempt at a request. The transfer resolves for any HTTP status, and rejects when no
 * whole response arrived. Retries and time-outs are the core's job; it takes a transfer that
 * reports no progress for a while to be hung. A manifest, or the time, must not be answered from the
 * browser's cache.
 */
export type Loader = (
  request: MediaRequest,
  onProgress: (progress: TransferProgress) => void,
) => Transfer;
