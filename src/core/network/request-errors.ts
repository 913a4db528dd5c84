import { PlayerError, type ErrorCode } from '../model/errors';
import { maskUrl } from '../utilities/mask';
import type { MediaRequest, RequestKind } from '../model/requests';

const NAME_OF_KIND: Readonly<Record<RequestKind, string>> = {
  manifest: 'manifest',
  init: 'initialisation segment',
  fragment: 'fragment',
  text: 'subtitle file',
  license: 'licence',
  certificate: 'server certificate',
  other: 'file',
};

/** `problem` completes the sentence "The manifest at <url> …". */
export function requestError(
  code: ErrorCode,
  request: MediaRequest,
  problem: string,
  details: { readonly status?: number; readonly cause?: unknown } = {},
): PlayerError {
  const url = maskUrl(request.url);
  const message = `The ${NAME_OF_KIND[request.kind]} at ${url} ${problem}.`;
  return new PlayerError(code, message, { url, ...details });
}
