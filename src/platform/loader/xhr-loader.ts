import type { HttpHeaders, MediaResponse } from '../../core/model/requests';
import type { Loader } from '../../core/ports/loader';
import { readAsItArrives, type ArrivingBody } from './arriving-body';
import { bustingTheCache } from './cache-buster';
import { canLoadFresh, freshLoader } from './fresh-loader';
import { UNREACHABLE } from './unreachable';

/**
 * Loads by `XMLHttpRequest`, since older TVs cannot `fetch` a file from their own package. Manifests
 * and the time are kept out of the browser's cache, whatever the server says.
 */
export const xhrLoader: Loader = (request, onProgress) => {
  const { kind, purpose } = request;
  const changes = kind === 'manifest' || purpose === 'clock' || purpose === 'thumbnail-index';
  if (!changes) return load(request, onProgress);
  return (canLoadFresh(request) ? freshLoader : bustingTheCache(load))(request, onProgress);
};

const load: Loader = (request, onProgress) => {
  const xhr = new XMLHttpRequest();
  let headers: HttpHeaders | undefined;
  const responseHeaders = (): HttpHeaders =>
    (headers ??= parseHeaders(xhr.getAllResponseHeaders()));

  let arriving: ArrivingBody | undefined;

  const response = new Promise<MediaResponse>((resolve, reject) => {
    xhr.open(request.method, request.url);
    if (request.streamed) {
      arriving = readAsItArrives(xhr, (received, total) =>
        onProgress({ loaded: received.length, total, received, headers: responseHeaders() }),
      );
    } else xhr.responseType = 'arraybuffer';
    xhr.withCredentials = request.withCredentials === true;
    for (const name of Object.keys(request.headers)) {
      xhr.setRequestHeader(name, request.headers[name] as string);
    }
    xhr.onreadystatechange = () => {
      if (xhr.readyState === xhr.HEADERS_RECEIVED) {
        onProgress({ loaded: 0, headers: responseHeaders() });
      }
    };
    xhr.onprogress = ({ loaded, total, lengthComputable }) =>
      onProgress({
        loaded,
        total: lengthComputable ? total : undefined,
        headers: responseHeaders(),
      });
    xhr.onload = () =>
      resolve({
        url: xhr.responseURL || request.url,
        // A file:// response has no status, and a missing file never gets this far.
        status: xhr.status || 200,
        headers: responseHeaders(),
        body: arriving?.() ?? (xhr.response as ArrayBuffer | null) ?? new ArrayBuffer(0),
      });
    // The browser aborts by itself when a page is frozen.
    xhr.onerror = xhr.onabort = () => reject(new Error(UNREACHABLE));
    xhr.send(request.body as XMLHttpRequestBodyInit | undefined);
  });

  return {
    response,
    cancel() {
      xhr.onreadystatechange = xhr.onprogress = xhr.onload = xhr.onerror = xhr.onabort = null;
      xhr.abort();
    },
  };
};

function parseHeaders(text: string): HttpHeaders {
  const headers: Record<string, string> = {};
  for (const line of text.split('\n')) {
    const colon = line.indexOf(':');
    if (colon > 0) headers[line.slice(0, colon).toLowerCase()] = line.slice(colon + 1).trim();
  }
  return headers;
}
