import type { HttpHeaders, MediaRequest, MediaResponse } from '../../core/model/requests';
import type { Loader } from '../../core/ports/loader';
import { UNREACHABLE } from './unreachable';

/* eslint-disable tv/old-engines, no-restricted-globals -- `canLoadFresh` comes first */

/** From Chromium 66, and for a web address with no password in it. */
export function canLoadFresh({ url }: MediaRequest): boolean {
  return (
    typeof fetch === 'function' &&
    typeof AbortController === 'function' &&
    typeof Request === 'function' &&
    'cache' in Request.prototype &&
    /^https?:\/\/[^@/]*\//i.test(url)
  );
}

/**
 * Goes past the browser's cache. Only `fetch` can be told to: a header would need a CORS preflight
 * that many CDNs refuse, and a changing query would break a signed URL.
 */
export const freshLoader: Loader = (request, onProgress) => {
  const { url, method, headers, withCredentials } = request;
  const body = request.body as BodyInit | undefined;
  const abort = new AbortController();
  const { signal } = abort;
  const credentials = withCredentials ? 'include' : 'same-origin';
  const response = new Promise<MediaResponse>((resolve, reject) => {
    fetch(url, { method, headers, body, credentials, signal, cache: 'no-store' })
      .then((answer) => {
        const received: Record<string, string> = {};
        answer.headers.forEach((value, name) => (received[name] = value));
        return readBody(answer, received, onProgress).then((bytes) => {
          if (signal.aborted) return;
          resolve({
            url: answer.url || url,
            status: answer.status,
            headers: received,
            body: bytes,
          });
        });
      })
      .catch(() => signal.aborted || reject(new Error(UNREACHABLE)));
  });
  return { response, cancel: () => abort.abort() };
};

function readBody(
  answer: Response,
  headers: HttpHeaders,
  onProgress: Parameters<Loader>[1],
): Promise<ArrayBuffer> {
  const total = Number(headers['content-length']) || undefined;
  const reader = answer.body?.getReader();
  const chunks: Uint8Array[] = [];
  let loaded = 0;
  const readOn = (): Promise<ArrayBuffer> =>
    Promise.resolve(reader?.read()).then((next) => {
      if (!next?.value) return joined(chunks, loaded);
      loaded += next.value.length;
      // The first bytes say what a file is. Joining all that follow would cost a copy each time.
      const received = chunks.push(next.value) === 1 && answer.ok ? next.value : undefined;
      onProgress({ loaded, total, headers, received });
      return readOn();
    });
  onProgress({ loaded, total, headers });
  return readOn();
}

function joined(chunks: readonly Uint8Array[], length: number): ArrayBuffer {
  const whole = new Uint8Array(length);
  chunks.reduce((offset, chunk) => (whole.set(chunk, offset), offset + chunk.length), 0);
  return whole.buffer;
}
