import { PlayerError, type ErrorCode } from '../model/errors';
import type { MediaRequest, RequestKind } from '../model/requests';
import { isOutage } from '../policies/request-traits';
import { maskUrl } from '../utilities/mask';

const NAMES: Readonly<Record<RequestKind | NonNullable<MediaRequest['purpose']>, string>> = {
  manifest: 'manifest',
  init: 'initialisation segment',
  fragment: 'fragment',
  text: 'subtitle file',
  license: 'licence',
  certificate: 'server certificate',
  other: 'file',
  index: 'list of fragments',
  'text-index': 'list of subtitle fragments',
  xlink: 'linked part of the manifest',
  patch: 'patch to the manifest',
  key: 'key',
  clock: 'time server',
  thumbnail: 'thumbnail file',
  'thumbnail-index': 'list of thumbnails',
};

/** `problem` completes the sentence "The manifest at <url> …". */
export function requestError(
  code: ErrorCode,
  request: MediaRequest,
  problem: string,
  details: { readonly status?: number; readonly cause?: unknown } = {},
): PlayerError {
  const url = maskUrl(request.url);
  const message = `The ${NAMES[request.purpose ?? request.kind]} at ${url} ${problem}.`;
  return new PlayerError(code, message, { url, ...details });
}

export function unreachable(request: MediaRequest, cause: unknown): PlayerError {
  return requestError('NETWORK_FAILED', request, 'could not be reached', { cause });
}

/** Restates the final failure of a request to a licence server as the DRM error that it is. */
export function asLicenseError(cause: PlayerError): PlayerError {
  const { url, status } = cause;
  const details = { url, status, cause };
  // PlayReady servers refuse with a SOAP fault, which comes as a 500.
  if (isOutage(cause) && status !== 500) {
    const advice = 'Check the licence URL, that the server is up, and that it allows CORS.';
    return new PlayerError('DRM_LICENSE_UNREACHABLE', `${cause.message} ${advice}`, details);
  }
  if (status === undefined) return cause;
  const advice = 'The server refused it: check the token, the headers and the entitlement.';
  return new PlayerError('DRM_LICENSE_REFUSED', `${cause.message} ${advice}`, details);
}
