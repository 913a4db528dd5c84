export type SmoothErrorCode =
  | 'MANIFEST_MALFORMED'
  | 'MEDIA_MALFORMED'
  | 'LIMIT_EXCEEDED'
  | 'UNSUPPORTED_CODEC'
  | 'UNSUPPORTED_FORMAT'
  | 'DRM_INSECURE_CONTEXT'
  | 'DRM_LICENSE_REFUSED';

export class SmoothError extends Error {
  override readonly name = 'SmoothError';

  constructor(
    readonly code: SmoothErrorCode,
    message: string,
  ) {
    super(message);
    // In ES5, Error's constructor returns a plain Error in place of `this`.
    Object.setPrototypeOf(this, SmoothError.prototype);
  }
}

export function badManifest(reason: string): SmoothError {
  return new SmoothError('MANIFEST_MALFORMED', `Bad SmoothStreaming manifest: ${reason}.`);
}

export function badFragment(reason: string): SmoothError {
  return new SmoothError('MEDIA_MALFORMED', `Bad SmoothStreaming fragment: ${reason}.`);
}

export function unsupported(feature: string, advice: string): SmoothError {
  return new SmoothError('UNSUPPORTED_FORMAT', `${feature} is not supported. ${advice}`);
}

/** Makes outside text fit for a one-line message. Binary data can pass for any letter but ASCII's. */
export function quote(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 40)}...` : text;
  return `"${shown.replace(/[^ -~]/g, '?')}"`;
}

/** Replaces line breaks and the control characters that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[^ -~\u00a0-\u2027\u202f-\uffff]/g, '?');
}
