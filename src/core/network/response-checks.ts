import type { MediaRequest, RequestKind } from '../model/requests';
import type { Bytes } from '../model/units';
import { isEssentialMedia } from '../policies/request-traits';
import { requestError } from './request-errors';

const MEGABYTE: Bytes = 1024 * 1024;
const MEGABYTES_ALLOWED: Readonly<Record<RequestKind, number>> = {
  manifest: 32,
  init: 16,
  fragment: 128,
  text: 16,
  license: 4,
  certificate: 4,
  other: 16,
};
const WEB_PAGE = /^(\xEF\xBB\xBF)?\s*<(!doctype\s+html|html|head|body)\b/i;
const LEADING_BOXES = ['ftyp', 'styp', 'sidx', 'emsg', 'prft', 'moof', 'free'];
const BOX_HEADER: Bytes = 8;

export function checkSize(request: MediaRequest, size: Bytes): void {
  // A server that ignores a range sends the whole media file, whichever part was wanted.
  const limit = MEGABYTES_ALLOWED[request.headers.Range ? 'fragment' : request.kind];
  if (request.method !== 'HEAD' && size > limit * MEGABYTE) {
    throw requestError('LIMIT_EXCEEDED', request, `is over the limit of ${limit} MB`);
  }
}

/**
 * Catches a body that is certainly useless while it can still be fetched again. Once it has reached
 * the browser's media pipeline, the only way back is a reload. `started` is whether the item's
 * manifest has been read.
 */
export function checkBody(request: MediaRequest, body: ArrayBuffer, started: boolean): void {
  const { kind, method, time, purpose } = request;
  if (method === 'HEAD' || !isEssentialMedia(request)) return;
  const malformed = kind === 'manifest' ? 'MANIFEST_MALFORMED' : 'MEDIA_MALFORMED';
  if (WEB_PAGE.test(ascii(body, 0, 256))) {
    const problem = 'is an HTML web page: the network may want a sign-in (a captive portal)';
    throw requestError(started ? 'NETWORK_FAILED' : malformed, request, problem);
  }
  // A fragment with no time is only being looked into, and may be one of text with no cues.
  if (purpose === 'xlink' || (kind === 'fragment' && !time)) return;
  if (body.byteLength === 0) throw requestError(malformed, request, 'is empty');
  if (kind === 'fragment' && shouldBeWholeBoxes(request, body) && !boxesAreWhole(body)) {
    throw requestError('MEDIA_MALFORMED', request, 'is cut off, or its box sizes are wrong');
  }
}

function shouldBeWholeBoxes(request: MediaRequest, body: ArrayBuffer): boolean {
  // A range may end anywhere, so all that can be asked is that it came in full.
  const [, first, last] = /(\d+)-(\d+)/.exec(request.headers.Range ?? '') ?? [];
  if (request.enveloped || body.byteLength > Number(last) - Number(first)) return false;
  return request.container === 'mp4' || LEADING_BOXES.includes(ascii(body, 4, 4));
}

function boxesAreWhole(body: ArrayBuffer): boolean {
  const view = new DataView(body);
  let offset = 0;
  let awaitsMedia = false;
  while (offset + BOX_HEADER <= body.byteLength) {
    const type = ascii(body, offset + 4, 4);
    let size = view.getUint32(offset) || body.byteLength - offset;
    if (size === 1 && offset + 16 <= body.byteLength) size = view.getUint32(offset + 12);
    if (size < BOX_HEADER) return false;
    if (type === 'moof' || type === 'mdat') awaitsMedia = type === 'moof';
    offset += size;
  }
  return offset === body.byteLength && !awaitsMedia;
}

function ascii(body: ArrayBuffer, offset: Bytes, length: Bytes): string {
  const codes = Array.from(new Uint8Array(body).subarray(offset, offset + length));
  return String.fromCharCode(...codes);
}
