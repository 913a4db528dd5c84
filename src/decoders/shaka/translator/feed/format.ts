import { PlayerError } from '../../../../core/model/errors';
import { maskUrl } from '../../../../core/utilities/mask';
import type { MediaFormat, MediaItem } from '../../../../core/model/media-item';
import type { TransferProgress } from '../../../../core/model/requests';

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
  [/<SmoothStreamingMedia\b/, 'smooth'],
  [/<MPD\b/, 'dash'],
];

const SNIFFED_BYTES = 4096;
/** A body larger than this is taken for media, unless its type says that it is text. */
const LARGE_BYTES = 2e6;

const firstMatch = (signs: Signs, text: string): MediaFormat | undefined =>
  signs.find(([sign]) => sign.test(text))?.[1];

export function formatOfUrl(url: string): MediaFormat | undefined {
  return firstMatch(BY_PATH, url.replace(/[?#].*/, ''));
}

export function formatOfContent(body: ArrayBuffer, item: MediaItem): MediaFormat {
  const format = firstMatch(BY_CONTENT, ascii(body.slice(0, SNIFFED_BYTES)));
  if (format) return format;
  throw new PlayerError(
    'UNSUPPORTED_FORMAT',
    `${maskUrl(item.url)} is not SmoothStreaming, DASH, HLS or a media file. Check the URL, or state the item's format.`,
  );
}

/** Whether a download that is under way is a media file, which the element should fetch itself. */
export function isMediaFile({ headers, loaded, total }: TransferProgress): boolean {
  const type = headers['content-type'] ?? '';
  if (/xml|mpegurl|^text/i.test(type)) return false;
  return /^(video|audio)\//i.test(type) || (total ?? loaded) > LARGE_BYTES;
}

/** Refuses what Shaka's lenient XML reader would take for a shorter, or a different, manifest. */
export function checkMpd(body: ArrayBuffer): void {
  const head = ascii(body.slice(0, SNIFFED_BYTES));
  if (/<!ENTITY/.test(head)) {
    throw new PlayerError('MANIFEST_MALFORMED', 'The manifest declares XML entities. Remove them.');
  }
  if (/<MPD\b/.test(head) && !/<\/MPD\s*>/.test(ascii(body.slice(-SNIFFED_BYTES)))) {
    throw new PlayerError('MANIFEST_MALFORMED', 'The manifest is cut off before </MPD>.');
  }
}

/** Good enough to find markup, in UTF-8 and UTF-16 alike. */
function ascii(bytes: ArrayBuffer): string {
  const codes = new Uint8Array(bytes) as unknown as number[];
  return String.fromCharCode.apply(null, codes).replace(/\0/g, '');
}
