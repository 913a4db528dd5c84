import type { HttpHeaders, MediaRequest } from '../../../core/model/requests';
import type { Seconds } from '../../../core/model/units';
import { keySystemOf } from '../../../media/drm/key-systems';
import { isEnveloped } from '../smooth';
import type { EngineRequest, Stream } from '../engine/engine';
import type { Media } from '../manifest/media';
import { referenceAt, timeOf } from '../tracks/traits';

/** Shaka's status of a fragment that HLS marks as a gap. */
const MISSING = 2;

/** Says to the core what Shaka has said about a request. */
export function describeRequest(
  asked: EngineRequest,
  media: Media | undefined,
  keySystemInUse?: string,
): MediaRequest {
  const { kind, purpose, url, alternativeUrls, method, headers, body, stream } = asked;
  const isForDrm = kind === 'license' || kind === 'certificate';
  return Object.assign(
    { kind, purpose, url, alternativeUrls, method, headers, body },
    isForDrm && { keySystem: keySystemOf(asked.keySystem ?? keySystemInUse) },
    stream && media && labels(media, stream, asked),
  );
}

/** The requests that Shaka will make to play from a position. */
export function requestsAt(
  media: Media,
  position: Seconds,
  streams = media.streams(),
): MediaRequest[] {
  const requests: MediaRequest[] = [];
  for (const stream of streams) {
    const reference = referenceAt(stream, position);
    const [url, ...alternativeUrls] = reference?.getUris() ?? [];
    if (!reference || !url || /^data:/.test(url)) continue;
    // Shaka has this one already, or knows that it is missing.
    if (reference.getSegmentData(false) || Number(reference.getStatus()) === MISSING) continue;
    const [first, last] = [reference.getStartByte(), reference.getEndByte()];
    const headers: HttpHeaders =
      first || last !== null ? { Range: `bytes=${first}-${last ?? ''}` } : {};
    const asked = { url, alternativeUrls, method: 'GET', headers, stream, reference };
    requests.push(describeRequest({ kind: 'fragment', ...asked }, media));
  }
  return requests;
}

function labels(
  media: Media,
  stream: Stream,
  { purpose, reference }: EngineRequest,
): Partial<MediaRequest> {
  const time = reference && timeOf(reference);
  if (stream.type === 'text') return purpose ? { purpose: 'text-index' } : { kind: 'text', time };
  const trackType = stream.type === 'video' ? 'video' : 'audio';
  const rungId = media.tracks.rungIdOf(stream);
  if (!reference) return { trackType, rungId };
  // Shaka's types leave out these fields, which follow the period.
  const { aesKey, mimeType } = reference as { aesKey?: object; mimeType?: string };
  // The type of an HLS segment is Shaka's guess from its name.
  const stated = media.presentation.type === 'HLS' ? '' : mimeType || stream.mimeType;
  const container = /\/(mp4|webm)$/.exec(stated)?.[1] as MediaRequest['container'];
  return { trackType, rungId, time, container, enveloped: !!aesKey || isEnveloped(reference) };
}
