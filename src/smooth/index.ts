export { concat, toBytes } from './bytes';
export { unsupportedCodecs } from './codecs/codecs';
export { hexKeyId, isRestricted, type KeyStatuses } from './drm/key-statuses';
export { type KeySystemOffer, keySystemOffers } from './drm/protection';
export type { WidevineIdentity } from './drm/widevine';
export { printable, SmoothError } from './errors';
export { checkLimit } from './limits';
export type {
  Envelope,
  Protection,
  QualityLevel,
  SmoothManifest,
  SmoothStream,
} from './manifest/model';
export { looksLikeSmooth, parseManifest } from './manifest/parse-manifest';
export { purposeOf } from './manifest/purpose';
export { uniqueNames } from './manifest/stream-index';
export { formatTicks, ticksBetween } from './manifest/ticks';
export { fragmentUrl, isSmoothUrl, smoothManifestUrl } from './manifest/urls';
export type { TrackKind } from './media/init-segment';
export { readFragment } from './media/read-fragment';
export { Rendition } from './media/rendition';
export { samplesWithin, splitSegment } from './media/split-segment';
export type { Envelopes } from './playback/envelopes';
export { ManifestSource, type Network } from './playback/manifest-source';
export { mimeTypeOf, playableStreams } from './playback/playable-streams';
export type { KeyHost } from './playback/rung-keys';
export type { Keys, Rung } from './playback/rungs';
export { SmoothLoad } from './playback/smooth-load';
export { hasMedia, Presentation } from './timeline/presentation';
export type { Track } from './timeline/track';
