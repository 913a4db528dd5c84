import type { DrmConfig } from '../model/drm';
import type { MediaItem } from '../model/media-item';

/** Whether what was preloaded for one item serves the other. */
export function startsAlike(a: MediaItem, b: MediaItem, isLicensed: boolean): boolean {
  const start = ({ url, drm, headers, subtitles, startPosition }: MediaItem): string =>
    JSON.stringify([url, isLicensed && drm, headers, subtitles, startPosition]);
  return decodesAlike(a, b) && start(a) === start(b);
}

/** Whether a decoder that has loaded one item need not know that it is now fed from the other. */
export function decodesAlike(a: MediaItem, b: MediaItem): boolean {
  const setUp = ({ format, clip, drm }: MediaItem): string =>
    JSON.stringify([format, clip, drmSetUp(drm)]);
  return a.manifest === b.manifest && setUp(a) === setUp(b);
}

/** Leaves out what the core itself puts into each request to a licence server. */
function drmSetUp(drm: DrmConfig | undefined): string | undefined {
  return JSON.stringify(drm, (field, value: unknown) => {
    if (/^(headers|customData|withCredentials)$/.test(field)) return undefined;
    const isUrl = /^(licenseUrl|serverCertificate)$/.test(field) && typeof value === 'string';
    return isUrl ? 'a URL' : value;
  });
}
