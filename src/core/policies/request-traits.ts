import type { PlayerError } from '../model/errors';
import type { MediaRequest } from '../model/requests';

export function isForLicenseServer({ kind }: MediaRequest): boolean {
  return kind === 'license' || kind === 'certificate';
}

/** Whether the decoder has another way to learn this: another time server, or a `GET`. */
export function isDispensable({ purpose, method }: MediaRequest): boolean {
  return purpose === 'clock' || method === 'HEAD';
}

export function isText({ kind, purpose }: MediaRequest): boolean {
  return kind === 'text' || purpose === 'text-index';
}

/** Whether this is a part of the stream that there is no picture or sound without. */
export function isEssentialMedia({ kind, purpose }: MediaRequest): boolean {
  if (purpose === 'text-index') return false;
  return kind === 'manifest' || kind === 'init' || kind === 'fragment' || purpose === 'key';
}

/** Whether the item's other locations have this too. What is side-loaded has no `time`. */
export function isMirrored(request: MediaRequest): boolean {
  const isIndex = request.purpose === 'text-index' || request.purpose === 'thumbnail-index';
  return isEssentialMedia(request) || request.time !== undefined || isIndex;
}

export function isUnanswered({ code }: PlayerError): boolean {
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
