import type { AudioTrack, TextTrack } from '../../../core/model/tracks';
import type { Seconds, TimeRange } from '../../../core/model/units';
import { distinct } from '../../../core/utilities/distinct';
import { codecFamily } from '../../../media/manifest/codec-family';
import type { Reference, Stream, Variant } from '../engine/engine';

export function streamsOf(variants: readonly Variant[]): Stream[] {
  const streams = new Set<Stream>();
  for (const { video, audio } of variants) {
    if (video) streams.add(video);
    if (audio) streams.add(audio);
  }
  return Array.from(streams);
}

export const leadOf = (variant: Variant): Stream => (variant.video ?? variant.audio) as Stream;

export const languageOf = (stream: Stream): string =>
  stream.originalLanguage || stream.language || 'und';

export const hasRole = (stream: Stream, role: RegExp): boolean =>
  role.test(`${stream.roles.join()} ${stream.accessibilityPurpose} ${stream.kind}`);

/** Shaka joins one stream from each DASH period into a single one. */
export const partsOf = (stream: Stream): Stream[] =>
  (stream.matchedStreams as Stream[] | undefined) ?? [stream];

/** The container and codec family in each period. A decoder goes smoothly only between equals. */
export const formatsOf = (stream: Stream): string[] =>
  partsOf(stream).map(
    ({ mimeType, codecs }) => `${mimeType}/${codecs.split(',').map(codecFamily).join()}`,
  );

export const changesFormat = (stream: Stream): boolean => distinct(formatsOf(stream)).length > 1;

export function audioRole(stream: Stream): AudioTrack['role'] {
  if (hasRole(stream, /descri|visually impaired/)) return 'description';
  if (hasRole(stream, /commentary/)) return 'commentary';
  return hasRole(stream, /alternate/) ? 'alternate' : 'main';
}

export function textRole(stream: Stream): TextTrack['role'] {
  if (stream.forced) return 'forced';
  return hasRole(stream, /caption|hard of hearing/) ? 'caption' : 'subtitle';
}

export function referenceAt({ segmentIndex }: Stream, position: Seconds): Reference | undefined {
  const index = segmentIndex?.find(position) as number | null | undefined;
  return typeof index === 'number'
    ? ((segmentIndex?.get(index) as Reference | null) ?? undefined)
    : undefined;
}

export const timeOf = (reference: Reference): TimeRange => ({
  start: reference.getStartTime(),
  end: reference.getEndTime(),
});

export const indexed = (stream: Stream): Promise<unknown> =>
  stream.segmentIndex ? Promise.resolve() : stream.createSegmentIndex();
