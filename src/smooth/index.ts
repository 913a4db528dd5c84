export { concat, toAscii } from './bytes';
export { unsupportedCodecs } from './codecs/codecs';
export { isBare } from './drm/envelope';
export { KeyPeriods } from './drm/key-periods';
export {
  inBandProtection,
  type KeySystemOffer,
  keySystemOffers,
  needsKeySystem,
  protectionFor,
} from './drm/protection';
export type { WidevineIdentity } from './drm/widevine';
export { badFragment, badManifest, printable, SmoothError } from './errors';
export { checkLimit } from './limits';
export type {
  Envelope,
  Protection,
  QualityLevel,
  SmoothManifest,
  SmoothStream,
} from './manifest/model';
export { looksLikeSmooth, parseManifest } from './manifest/parse-manifest';
export { uniqueNames } from './manifest/stream-index';
export { formatTicks, ticksBetween, ticksToSeconds } from './manifest/ticks';
export { fragmentUrl, isSmoothUrl, smoothManifestUrl } from './manifest/urls';
export type { TrackKind } from './media/init-segment';
export { type KeySignals, readKeySignals } from './media/key-signals';
export { readFragment } from './media/read-fragment';
export { Rendition } from './media/rendition';
export { samplesWithin, splitSegment } from './media/split-segment';
export { hasMedia, Presentation } from './timeline/presentation';
export type { PlacedFragment, Track } from './timeline/track';
export type { LiveWindow } from './timeline/live-window';
