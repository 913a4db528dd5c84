import type { DrmConfig } from '../../core/model/drm';
import type { Field, Warn } from '../json/fields';
import {
  amount,
  anyText,
  flag,
  lenient,
  listOf,
  mapOf,
  oneOf,
  optional,
  shape,
  text,
} from '../json/fields';
import type { CatalogueItem } from './catalogue';

/** What relative URLs are relative to. */
export interface BaseUrls {
  readonly artwork: string;
  readonly streams: string;
}

/** Spreadsheets and databases write an id such as 1042, or a title such as 1984, as a number. */
const name: Field<string> = (value, path) =>
  text(Number.isSafeInteger(value) ? String(value) : value, path);

const headers = optional(mapOf(anyText));

function urlFrom(base: string): Field<string> {
  return (value, path) => {
    const url = text(value, path);
    if (/^[a-z][a-z\d+.-]*:/i.test(url)) return url;
    try {
      return new URL(url, base).href;
    } catch {
      throw new Error(`${path} must be a URL`);
    }
  };
}

/** A misspelt DRM field would otherwise surface much later, as a puzzling licence failure. */
function refuse(path: string): never {
  throw new Error(`${path} is not a known field`);
}

function drmField(url: Field<string>): Field<DrmConfig> {
  const server = { licenseUrl: optional(url), headers, withCredentials: optional(flag) };
  const commercial = {
    ...server,
    serverCertificate: optional(url),
    videoRobustness: optional(text),
    audioRobustness: optional(text),
  };
  return shape<DrmConfig>(
    {
      playready: optional(shape({ ...commercial, customData: optional(anyText) }, refuse)),
      widevine: optional(
        shape({ ...commercial, provider: optional(text), contentId: optional(text) }, refuse),
      ),
      clearkey: optional(shape({ ...server, keys: optional(mapOf(text)) }, refuse)),
      order: optional(listOf(oneOf('playready', 'widevine', 'clearkey'))),
    },
    refuse,
  );
}

/** Policies are functions, which only a `CatalogueSource` of the app's own can supply. */
export function itemField(bases: BaseUrls, warn: Warn): Field<CatalogueItem> {
  const url = urlFrom(bases.streams);
  const artwork = optional(urlFrom(bases.artwork));
  const subtitles = shape({
    url,
    language: text,
    label: optional(text),
    role: optional(oneOf('subtitle', 'caption', 'forced')),
    encoding: optional(text),
  });
  const media = {
    url,
    fallbackUrls: optional(listOf(url)),
    format: optional(oneOf('smooth', 'dash', 'hls', 'progressive')),
    manifest: optional(text),
    drm: optional(drmField(url)),
    headers,
    subtitles: optional(listOf(subtitles)),
    clip: optional(shape({ start: optional(amount), end: optional(amount) }, refuse)),
  };
  const intro = optional(shape({ start: amount, end: amount }));
  const items = listOf(shape({ id: optional(name), ...media }));
  return shape<Omit<CatalogueItem, 'policies'>>({
    id: name,
    title: name,
    description: optional(anyText),
    details: optional(anyText),
    image: artwork,
    backdrop: artwork,
    live: optional(flag),
    ...media,
    thumbnails: optional(url),
    startPosition: optional(amount),
    playWhenReady: optional(flag),
    // Older catalogues may use these names for something else, which must not cost them the item.
    markers: lenient(shape({ intro, credits: optional(amount) }), warn),
    breaks: lenient(listOf(shape({ at: amount, items })), warn),
  });
}
