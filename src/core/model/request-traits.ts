import type { MediaRequest } from './requests';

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

/** Whether the item's other locations have this too. Side-loaded text has no `time`. */
export function isMirrored(request: MediaRequest): boolean {
  return (
    isEssentialMedia(request) || request.time !== undefined || request.purpose === 'text-index'
  );
}
