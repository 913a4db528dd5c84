import type { QualityLevel, SmoothStream } from './model';
import { formatTicks, type Ticks } from './ticks';

/** Whether the URL is one that only a Smooth manifest would have. */
export function isSmoothUrl(url: string): boolean {
  const path = pathOf(url);
  // Azure serves DASH and HLS as `Manifest(format=...)`.
  const smoothPath = /(\.ism[lc]?\/?|\.csm|\/manifest(\([^/]*\))?)$/i;
  return smoothPath.test(path) && !/[(,]format=(mpd|m3u8|f4m)[^/]*$/i.test(path);
}

/** A publishing point's URL, `x.ism` or `x.isml`, stands for the manifest below it. */
export function smoothManifestUrl(url: string): string {
  const path = pathOf(url);
  return path.replace(/(\.isml?)\/?$/i, '$1/Manifest') + url.slice(path.length);
}

/** The URL of a fragment, relative to the manifest's. */
export function fragmentUrl(stream: SmoothStream, level: QualityLevel, time: Ticks): string {
  const custom = level.customAttributes.map(({ name, value }) => `${name}=${value}`).join(',');
  return (stream.url ?? '')
    .replace(/\{bitrate\}/gi, String(level.bitrate))
    .replace(/\{start[ _]time\}/gi, formatTicks(time))
    .replace(/(,?)\{CustomAttributes\}/gi, (_, comma: string) => custom && comma + custom);
}

function pathOf(url: string): string {
  return url.split(/[?#]/, 1)[0] ?? '';
}
