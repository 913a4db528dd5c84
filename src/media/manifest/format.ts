import { PlayerError } from '../../core/model/errors';
import type { MediaFormat } from '../../core/model/media-item';
import type { MediaResponse, TransferProgress } from '../../core/model/requests';
import { maskUrl } from '../../core/utilities/mask';

type Signs = readonly (readonly [RegExp, MediaFormat])[];

const BY_PATH: Signs = [
  [/\.mpd$|\(.*format=mpd.*\)$/i, 'dash'],
  [/\.m3u8$|\(.*format=m3u8.*\)$/i, 'hls'],
  [/\.(mp4|m4[av]|mov|webm|mp3|aac|og[ag]|wav|flac)$/i, 'progressive'],
  [/\.isml?\/?$|\.isml?\/manifest(\(.*\))?$|\.ismc$/i, 'smooth'],
];

const BY_CONTENT: Signs = [
  [/^\W*#EXTM3U/, 'hls'],
  // eslint-disable-next-line no-control-regex -- WebM's signature
  [/^[^<]{0,4}(ftyp|moov)|^(ID3|OggS|RIFF|fLaC|\x1aE\xdf\xa3)/, 'progressive'],
  [/<\/?SmoothStreamingMedia\b/, 'smooth'],
  [/<\/?MPD\b/, 'dash'],
];

const BY_TYPE: Signs = [
  [/dash/i, 'dash'],
  [/mpegurl|m3u/i, 'hls'],
  [/ms-sstr/i, 'smooth'],
  [/^(video|audio)\/|^application\/(ogg|mp4)/i, 'progressive'],
];

const SNIFFED_BYTES = 4096;
/** A body larger than this is taken for media, unless something says that it is text. */
const LARGE_BYTES = 2e6;
/** Markup or a playlist, after any byte-order mark. */
const OPENS_AS_TEXT = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*([<#]|$)/;

const firstMatch = (signs: Signs, text = ''): MediaFormat | undefined =>
  signs.find(([sign]) => sign.test(text))?.[1];

export function formatOfUrl(url: string): MediaFormat | undefined {
  return firstMatch(BY_PATH, url.replace(/[?#].*/, ''));
}

/** Names and types are often wrong, so they count only where the content does not say. */
export function formatOfResponse({ body, headers }: MediaResponse, url: string): MediaFormat {
  const ends = ascii(body.slice(0, SNIFFED_BYTES)) + ascii(body.slice(-SNIFFED_BYTES));
  const format =
    firstMatch(BY_CONTENT, ends) ??
    formatOfUrl(url) ??
    firstMatch(BY_TYPE, headers['content-type']);
  if (format) return format;
  throw new PlayerError(
    'UNSUPPORTED_FORMAT',
    `${maskUrl(url)} is not SmoothStreaming, DASH, HLS or a media file. Check the URL, or state the item's format.`,
  );
}

/** What a download that is under way has shown itself to be, if anything yet. */
export function natureOf(progress: TransferProgress): 'text' | 'media' | undefined {
  const { headers, loaded, total = loaded, received } = progress;
  if (loaded === 0) return undefined;
  const type = headers['content-type'] ?? '';
  const stated = firstMatch(BY_TYPE, type);
  const isText = received
    ? OPENS_AS_TEXT.test(ascii(received.subarray(0, SNIFFED_BYTES)))
    : /xml|^text/i.test(type) || (stated !== undefined && stated !== 'progressive');
  if (isText) return 'text';
  return stated === 'progressive' || total > LARGE_BYTES ? 'media' : undefined;
}

/** Refuses what a lenient XML reader would take for a shorter, or a different, manifest. */
export function checkMpd(body: ArrayBuffer): void {
  const head = ascii(body.slice(0, SNIFFED_BYTES));
  if (/<!ENTITY/.test(head)) {
    throw new PlayerError('MANIFEST_MALFORMED', 'The manifest declares XML entities. Remove them.');
  }
  if (!/<MPD\b/.test(head)) return;
  // The slices overlap. Only padding, or a long comment, puts the closing tag before the last.
  for (let end = body.byteLength; end > 0; end -= SNIFFED_BYTES - 32) {
    if (/<\/MPD\s*>/.test(ascii(body.slice(Math.max(0, end - SNIFFED_BYTES), end)))) return;
  }
  throw new PlayerError('MANIFEST_MALFORMED', 'The manifest is cut off before </MPD>.');
}

/** Good enough to find markup, in UTF-8 and UTF-16 alike. */
function ascii(bytes: ArrayBuffer | Uint8Array): string {
  const codes = new Uint8Array(bytes) as unknown as number[];
  return String.fromCharCode.apply(null, codes).replace(/\0/g, '');
}
