import type shaka from 'shaka-player';
import {
  type KeySystemOffer,
  type QualityLevel,
  Rendition,
  type SmoothStream,
  type Track,
  type TrackKind,
  uniqueNames,
} from '../../../smooth';
import { toShakaKeyId } from './keys/key-statuses';
import { mimeTypeOf } from './playable-streams';
import { createSegmentIndex, type Rung, type Session } from './segment-index';

/** How a protected manifest's audio and video can be decrypted. */
export interface Keys {
  /** UUIDs. */
  readonly keyIds: readonly string[];
  readonly offers: readonly KeySystemOffer[];
}

/** What nearly every PIFF stream has. The first fragment tells if it is wrong. */
const USUAL_IV_SIZE = 8;

export function createRungs(tracks: readonly Track[], keys: Keys | undefined): Rung[] {
  const rungs: Rung[] = [];
  const encryption = keys && {
    keyId: keys.keyIds[0] ?? '00000000-0000-0000-0000-000000000000',
    ivSize: USUAL_IV_SIZE,
    psshBoxes: keys.offers.map(({ pssh }) => pssh),
  };
  for (const track of tracks.filter(({ stream }) => stream.kind !== 'events')) {
    const { timescale, levels } = track.stream;
    const kind = track.stream.kind as TrackKind;
    const isEncrypted = keys !== undefined && kind !== 'subtitles';
    for (const level of levels) {
      const setup = { kind, timescale, level, encryption: isEncrypted ? encryption : undefined };
      rungs.push({ track, level, isEncrypted, rendition: new Rendition(setup) });
    }
  }
  return rungs;
}

/** Describes the rungs as Shaka's streams, in order, and pairs every video with every audio. */
export function describeRungs(
  session: Session,
  rungs: readonly Rung[],
  keys: Keys | undefined,
): Pick<shaka.extern.Manifest, 'variants' | 'textStreams'> & { streams: shaka.extern.Stream[] } {
  const uniqueId = uniqueNames();
  const streams = rungs.map((rung, index) => {
    const { stream } = rung.track;
    const described: shaka.extern.Stream = {
      ...describeLevel(stream, rung.level),
      ...describePurpose(session, stream),
      ...describeProtection(rung.isEncrypted ? keys : undefined),
      id: index + 1,
      originalId: uniqueId(`${stream.id}-${rung.level.bitrate}`),
      segmentIndex: null,
      createSegmentIndex() {
        described.segmentIndex ??= createSegmentIndex(session, rung);
        return Promise.resolve();
      },
    };
    return described;
  });

  const ofType = (type: string): shaka.extern.Stream[] => streams.filter((s) => s.type === type);
  const orNone = (type: string): (shaka.extern.Stream | null)[] =>
    ofType(type).length > 0 ? ofType(type) : [null];
  const variants: shaka.extern.Variant[] = [];
  for (const audio of orNone('audio')) {
    for (const video of orNone('video')) {
      variants.push({
        id: variants.length + 1,
        audio,
        video,
        language: audio?.language ?? 'und',
        primary: (audio?.primary ?? true) && (video?.primary ?? true),
        bandwidth: (audio?.bandwidth ?? 0) + (video?.bandwidth ?? 0),
        disabledUntilTime: 0,
        allowedByApplication: true,
        allowedByKeySystem: true,
        decodingInfos: [],
      });
    }
  }
  return { streams, variants, textStreams: ofType('text') };
}

type Purpose = Pick<
  shaka.extern.Stream,
  'language' | 'originalLanguage' | 'label' | 'primary' | 'roles' | 'kind' | 'accessibilityPurpose'
>;
type Encryption = Pick<shaka.extern.Stream, 'encrypted' | 'keyIds' | 'drmInfos'>;
type Identity = 'id' | 'originalId' | 'segmentIndex' | 'createSegmentIndex';

function describeLevel(
  stream: SmoothStream,
  level: QualityLevel,
): Omit<shaka.extern.Stream, keyof Purpose | keyof Encryption | Identity> {
  const mimeType = mimeTypeOf(stream);
  const codecs = level.codec ?? '';
  return {
    type: stream.type,
    groupId: stream.id,
    mimeType,
    codecs,
    fullMimeTypes: new Set([`${mimeType}; codecs="${codecs}"`]),
    bandwidth: level.bitrate,
    width: level.width,
    height: level.height,
    channelsCount: level.channels ?? null,
    audioSamplingRate: level.samplingRate ?? null,
    supplementalCodecs: '',
    baseOriginalId: null,
    closedCaptions: null,
    dependencyStream: null,
    emsgSchemeIdUris: null,
    trickModeVideo: null,
    external: false,
    fastSwitching: false,
    // Smooth has no field for this, so packagers put it in the name.
    forced: stream.kind === 'subtitles' && /forced/i.test(stream.id),
    isAudioMuxedInVideo: false,
    isIframe: false,
    spatialAudio: false,
  };
}

function describePurpose({ lib, presentation }: Session, stream: SmoothStream): Purpose {
  const peers = presentation.tracks
    .map((track) => track.stream)
    .filter(({ kind }) => kind === stream.kind);
  const role = roleOf(stream);
  const isFirst = peers.find((peer) => roleOf(peer) === role) === stream;
  // A name such as "audio_en" is no label for a viewer, unless nothing else tells two streams apart.
  const hasTwin = peers.some(
    (peer) => peer !== stream && peer.language === stream.language && roleOf(peer) === role,
  );
  const { VISUALLY_IMPAIRED } = lib.media.ManifestParser.AccessibilityPurpose;
  return {
    language: lib.util.LanguageUtils.normalize(stream.language || 'und'),
    originalLanguage: stream.language ?? null,
    label: hasTwin ? stream.id : null,
    primary: isFirst && role === 'main',
    // Shaka adapts only between streams of one role, so it never cuts to another camera.
    roles: [stream.kind === 'video' && !isFirst ? 'alternate' : role],
    kind: stream.kind === 'subtitles' ? (role === 'caption' ? role : 'subtitle') : undefined,
    accessibilityPurpose: role === 'description' ? VISUALLY_IMPAIRED : null,
  };
}

/** Smooth has no field for audio description, so packagers put it in the subtype or the name. */
function roleOf({ kind, subtype = '', name = '' }: SmoothStream): string {
  const isDescription =
    /^DESC$/i.test(subtype) ||
    (kind === 'audio' && /(^|[^a-z])(ad|desc[a-z]*)($|[^a-z])/i.test(name));
  if (isDescription) return 'description';
  if (kind !== 'subtitles') return 'main';
  return /^CAPT$/i.test(subtype) ? 'caption' : 'subtitle';
}

/** Shaka may have changed a key system's name for that of a variant, as it does PlayReady's. */
export function initDataOf(
  offers: readonly KeySystemOffer[],
  keySystem: string,
): shaka.extern.InitDataOverride[] {
  const familyOf = (name: string): unknown => /playready|widevine|clearkey/.exec(name)?.[0];
  return offers
    .filter((offer) => familyOf(offer.keySystem) === familyOf(keySystem))
    .map(({ pssh }) => ({ initDataType: 'cenc', initData: pssh, keyId: null }));
}

function describeProtection(keys: Keys | undefined): Encryption {
  const keyIds = (keys?.keyIds ?? []).map(toShakaKeyId);
  const offers = keys?.offers ?? [];
  const firstOffers = offers.filter((offer, at) => offer.keySystem !== offers[at - 1]?.keySystem);
  // With several keys, the manifest does not say which stream needs which.
  const certainKeyIds = keyIds.length === 1 ? keyIds : [];
  return {
    encrypted: keys !== undefined,
    keyIds: new Set(certainKeyIds),
    drmInfos: firstOffers.map(({ keySystem, licenseUrl }) => ({
      keySystem,
      encryptionScheme: 'cenc',
      licenseServerUri: licenseUrl ?? '',
      initData: initDataOf(offers, keySystem),
      keyIds: new Set(keyIds),
      distinctiveIdentifierRequired: false,
      persistentStateRequired: false,
      audioRobustness: '',
      videoRobustness: '',
      serverCertificate: null,
      serverCertificateUri: '',
      sessionType: '',
    })),
  };
}
