import { PlayerError, type ErrorCode } from '../model/errors';
import type { MediaRequest, RequestKind } from '../model/requests';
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
