import type { DrmConfig, KeySystem } from '../../core/model/drm';
import type { MediaFormat, MediaItem } from '../../core/model/media-item';
import type { Host } from './host';

const KEY_SYSTEMS: readonly KeySystem[] = ['playready', 'widevine', 'clearkey'];

/** How AVPlay would play an item. */
export interface Plan {
  readonly format: MediaFormat;
  /** The manifest on each CDN. */
  readonly urls: readonly string[];
  readonly keySystem?: KeySystem;
}

/** Nothing, for an item that AVPlay cannot serve. */
export function planFor(item: MediaItem, host: Host): Plan | undefined {
  const { url, fallbackUrls = [], headers = {}, drm = {} } = item;
  const urls = [url, ...fallbackUrls].map(host.manifestUrl);
  // AVPlay never says which format it found, and what it may be asked depends on that.
  const format = item.format ?? host.formatOfUrl(url);
  const offered = (drm.order ?? []).concat(KEY_SYSTEMS).filter((system) => drm[system]);
  const keySystem = offered.find((system) => isUsable(system, drm, format));
  const isServed =
    urls.every((each) => /^https?:/i.test(each)) &&
    item.manifest === undefined &&
    Object.keys(headers).length === 0 &&
    (keySystem || offered.length === 0);
  return format && isServed ? { format, urls, keySystem } : undefined;
}

/** Its Widevine is for DASH alone, and does not say which server the manifest names. */
function isUsable(system: KeySystem, drm: DrmConfig, format?: MediaFormat): boolean {
  if (system === 'widevine') return format === 'dash' && !!drm.widevine?.licenseUrl;
  return system === 'playready';
}
