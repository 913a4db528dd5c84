import type { HttpHeaders, MediaResponse } from '../../core/model/requests';
import type { Seconds } from '../../core/model/units';
import type { Loader } from '../../core/ports/loader';
import { decodeText } from '../../core/utilities/decode-text';

/** A server that allows no more than this means it, and its CDN should not be bypassed. */
const SHORT_LIFE: Seconds = 10;

/**
 * For engines that cannot be told to go past their cache. A live manifest that the cache may have
 * kept for long is asked for again, under a query of its own. If the server refuses that, as one
 * that signs URLs will, the first answer stands.
 */
export function bustingTheCache(load: Loader): Loader {
  return (request, onProgress) => {
    let transfer = load(request, onProgress);
    const response = transfer.response.then((first): MediaResponse | Promise<MediaResponse> => {
      if (!(lifeOf(first.headers) > SHORT_LIFE) || !isLive(decodeText(first.body))) return first;
      const unique = `${first.url.includes('?') ? '&' : '?'}_=${Math.random().toString(36).slice(2)}`;
      transfer = load({ ...request, url: first.url + unique }, onProgress);
      return transfer.response.then(
        (second) => (second.status > 299 ? first : { ...second, url: first.url }),
        () => first,
      );
    });
    return { response, cancel: () => transfer.cancel() };
  };
}

function isLive(manifest: string): boolean {
  const isOpenPlaylist = manifest.includes('#EXTINF') && !manifest.includes('#EXT-X-ENDLIST');
  return isOpenPlaylist || /\b(type=.dynamic|IsLive=.true)/i.test(manifest);
}

/** How long a browser may keep a response. Any page may read these headers. */
function lifeOf(headers: HttpHeaders): Seconds {
  const control = headers['cache-control'] ?? '';
  if (/no-(store|cache)/i.test(control)) return 0;
  const maxAge = /(?:^|[\s,])max-age=(\d+)/i.exec(control);
  if (maxAge) return Number(maxAge[1]);
  const from = (date = ''): number => (Date.parse(date) - Date.now()) / 1000;
  return headers.expires ? from(headers.expires) : -from(headers['last-modified']) / 10;
}
