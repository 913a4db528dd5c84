import { maskText, printable } from '../utilities/mask';

export type ErrorKind = 'source' | 'decoder' | 'drm' | 'unexpected';

const KIND_OF_CODE = {
  INVALID_ITEM: 'source',
  RESOLVE_FAILED: 'source',
  HTTP_STATUS: 'source',
  NETWORK_FAILED: 'source',
  NETWORK_TIMEOUT: 'source',
  INTERCEPTOR_FAILED: 'source',
  UNSUPPORTED_FORMAT: 'source',
  MANIFEST_MALFORMED: 'source',
  MEDIA_MALFORMED: 'source',
  SUBTITLES_FAILED: 'source',
  THUMBNAILS_FAILED: 'source',
  LIMIT_EXCEEDED: 'source',
  BEHIND_LIVE_WINDOW: 'source',
  UNSUPPORTED_CODEC: 'decoder',
  DECODER_UNAVAILABLE: 'decoder',
  DECODING_FAILED: 'decoder',
  PLAYBACK_STUCK: 'decoder',
  DRM_NO_KEY_SYSTEM: 'drm',
  DRM_INSECURE_CONTEXT: 'drm',
  DRM_LICENSE_REFUSED: 'drm',
  DRM_LICENSE_EXPIRED: 'drm',
  DRM_LICENSE_UNREACHABLE: 'drm',
  DRM_OUTPUT_RESTRICTED: 'drm',
  DRM_FAILED: 'drm',
  UNEXPECTED: 'unexpected',
} as const;

/** Stable across releases: apps may show, store and branch on these. */
export type ErrorCode = keyof typeof KIND_OF_CODE;

export interface ErrorDetails {
  readonly cause?: unknown;
  /** The request that failed, with its secrets masked. */
  readonly url?: string;
  readonly status?: number;
}

// ES5 has no `Error.cause`, and the newer libraries would demand `override` for it.
const BaseError: new (message: string) => Error & { readonly cause?: unknown } = Error;

export class PlayerError extends BaseError {
  override readonly name = 'PlayerError';
  readonly kind: ErrorKind;
  readonly url?: string;
  readonly status?: number;

  constructor(
    readonly code: ErrorCode,
    message: string,
    details: ErrorDetails = {},
  ) {
    super(printable(message));
    // In ES5, Error's constructor returns a plain Error in place of `this`.
    Object.setPrototypeOf(this, PlayerError.prototype);
    // Enumerable, so that the error survives JSON.stringify on its way to a log.
    Object.defineProperty(this, 'message', { value: printable(message), enumerable: true });
    this.kind = KIND_OF_CODE[code];
    Object.assign(this, details);
  }
}

/** Passes a `PlayerError` through, and wraps anything else that was thrown. */
export function asPlayerError(thrown: unknown): PlayerError {
  if (thrown instanceof PlayerError) return thrown;
  return new PlayerError('UNEXPECTED', `Unexpected failure: ${maskText(messageOf(thrown))}`, {
    cause: thrown,
  });
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
