import type { Bytes, Milliseconds } from '../../core/model/units';

/** Gives the whole body, once the request has loaded. */
export type ArrivingBody = () => ArrayBuffer;

/** The header is not to be trusted with more memory than this. */
const LARGEST: Bytes = 8e6;
/** Progress events come only every 50 ms. */
const POLL_INTERVAL: Milliseconds = 8;

/**
 * Makes an opened request tell of its body as that grows. Only text can be read before the end, so
 * the body is taken in the encoding that makes one character of each byte.
 */
export function readAsItArrives(
  xhr: XMLHttpRequest,
  onGrowth: (received: Uint8Array, total: Bytes) => void,
): ArrivingBody {
  let bytes = new Uint8Array(0);
  let length = 0;

  const catchUp = (total: Bytes): void => {
    const text = xhr.responseText;
    const size = Math.max(total, text.length);
    if (size !== bytes.length) [bytes, length] = [new Uint8Array(size), 0];
    for (; length < text.length; length++) bytes[length] = text.charCodeAt(length);
  };
  const poll = (): void => {
    const total = Number(xhr.getResponseHeader('content-length'));
    if (xhr.readyState === xhr.LOADING && xhr.status < 300 && total > 0 && total <= LARGEST) {
      const before = length;
      catchUp(total);
      if (length > before) onGrowth(bytes.subarray(0, length), total);
    }
  };
  const timer = setInterval(poll, POLL_INTERVAL);

  xhr.overrideMimeType('text/plain; charset=x-user-defined');
  xhr.addEventListener('loadend', () => clearInterval(timer));
  return () => {
    catchUp(0);
    return bytes.buffer;
  };
}
