import type shaka from 'shaka-player';
import { hexKeyId, type Keys, mimeTypeOf, purposeOf, uniqueNames } from '../../../smooth';
import type { QualityLevel, SmoothLoad, SmoothStream } from '../../../smooth';
import { createSegmentIndex } from './segment-index';
import { initDataOf } from './shaka-keys';
import type { Shaka } from './shaka-types';

/** Describes the rungs as Shaka's streams, in order, and pairs every video with every audio. */
export function describeRungs(
  lib: Shaka,
  load: SmoothLoad,
): Pick<shaka.extern.Manifest, 'variants' | 'textStreams'> & { streams: shaka.extern.Stream[] } {
  const uniqueId = uniqueNames();
  const streams = load.rungs.map((rung, index) => {
    const { stream } = rung.track;
    const described: shaka.extern.Stream = {
      ...describeLevel(stream, rung.level),
      ...describePurpose(lib, load, stream),
      ...describeProtection(rung.isEncrypted ? load.keys : undefined),
      id: index + 1,
      originalId: uniqueId(`${stream.id}-${rung.level.bitrate}`),
      segmentIndex: null,
      createSegmentIndex() {
        described.segmentIndex ??= createSegmentIndex(lib, load, rung);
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
> & { forced: boolean };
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
    isAudioMuxedInVideo: false,
    isIframe: false,
    spatialAudio: false,
  };
}

function describePurpose(lib: Shaka, { presentation }: SmoothLoad, stream: SmoothStream): Purpose {
  const { role, isFirst, label, forced } = purposeOf(
    stream,
    presentation.tracks.map((track) => track.stream),
  );
  const { VISUALLY_IMPAIRED } = lib.media.ManifestParser.AccessibilityPurpose;
  return {
    language: lib.util.LanguageUtils.normalize(stream.language || 'und'),
    originalLanguage: stream.language ?? null,
    label: label ?? null,
    forced,
    primary: isFirst && role === 'main',
    // Shaka adapts only between streams of one role, so it never cuts to another camera.
    roles: [stream.kind === 'video' && !isFirst ? 'alternate' : role],
    kind: stream.kind === 'subtitles' ? (role === 'caption' ? role : 'subtitle') : undefined,
    accessibilityPurpose: role === 'description' ? VISUALLY_IMPAIRED : null,
  };
}

function describeProtection(keys: Keys | undefined): Encryption {
  const keyIds = (keys?.keyIds ?? []).map(hexKeyId);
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
