import type { TextTraits } from '../../../subtitles/subtitles';
import type { Stream } from '../engine/engine';
import { referenceAt } from '../tracks/traits';

/** Shaka reads CEA and WebVTT in MP4 itself, and times them by the video that it last appended. */
export const isTimedByVideo = (stream: Stream | undefined): boolean =>
  stream !== undefined && !/ttml|stpp|^text\//i.test(`${stream.mimeType} ${stream.codecs}`);

/** Outside HLS, the manifest says where a document's zero is, and the video has no say in it. */
export function textTraits(stream: Stream | undefined, isHls: boolean): TextTraits {
  if (!stream || isHls) return stream ?? {};
  const { language, forced } = stream;
  const zeroAt = (position: number): number | undefined =>
    (referenceAt(stream, position) as { timestampOffset?: number } | undefined)?.timestampOffset;
  return { language, forced, zeroAt };
}
