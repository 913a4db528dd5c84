import { PlayerError, type ErrorCode } from '../../core/model/errors';
import { maskUrl } from '../../core/utilities/mask';

export interface Fault {
  readonly error: PlayerError;
  /** What may cure it: opening the stream again, or only opening it on another CDN. */
  readonly cure?: 'again' | 'elsewhere';
}

/** By the names of `onerror` and of exceptions. The first match counts. */
const MEANINGS: readonly (readonly [RegExp, ErrorCode, string, Fault['cure']?])[] = [
  [/CONNECTION|InvalidAccess|Network/, 'NETWORK_FAILED', 'could not reach', 'again'],
  [/TIMEOUT/i, 'NETWORK_TIMEOUT', 'waited too long for', 'again'],
  [/NO_SUCH_FILE|NotFound/, 'HTTP_STATUS', 'did not find', 'elsewhere'],
  [/INVALID_URI|InvalidValues/, 'INVALID_ITEM', 'does not take the URL'],
  [/CODEC/, 'UNSUPPORTED_CODEC', 'has no decoder for'],
  [/NOT_?SUPPORTED/i, 'UNSUPPORTED_FORMAT', 'does not support'],
  [/Security/, 'DECODER_UNAVAILABLE', 'lacks a privilege in config.xml to play'],
  [/SEEK/, 'DECODING_FAILED', 'could not seek in', 'again'],
  [/DRM_SESSION/, 'DRM_FAILED', 'lost the DRM session of', 'again'],
  [/DRM/i, 'DRM_FAILED', 'could not decrypt'],
];

/** Only a name is taken from AVPlay, since its messages may quote a URL or a licence. */
export function nameOf(thrown: unknown): string {
  const name = (thrown as Partial<Error> | undefined)?.name ?? thrown;
  return /^\w*/.exec(String(name))?.[0] ?? '';
}

/** `heard` is the last HTTP error that AVPlay reported. */
export function faultOf(name: string, address: string, heard?: number): Fault {
  const [, meant = 'DECODING_FAILED', problem = 'could not play', cure] =
    MEANINGS.find(([sign]) => sign.test(name)) ?? [];
  const url = maskUrl(address);
  const isDenied = heard === 401 || heard === 403;
  const isExplained = isDenied || /NETWORK|HTTP/.test(meant);
  const status = (isExplained && heard) || (meant === 'HTTP_STATUS' ? 404 : undefined);
  const message = `AVPlay ${problem} ${url} (${name}${status ? `, HTTP ${status}` : ''}).`;
  const error = new PlayerError(status ? 'HTTP_STATUS' : meant, message, { url, status });
  return { error, cure: isDenied ? 'again' : cure };
}
