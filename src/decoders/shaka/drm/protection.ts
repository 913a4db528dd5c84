import type { CommercialDrm, DrmConfig } from '../../../core/model/drm';
import { PlayerError } from '../../../core/model/errors';
import {
  ignoresRobustness,
  refusesServerCertificates,
  type Hardware,
} from '../../../core/ports/quirks';
import type { DrmInfo, Stream } from '../engine/engine';
import { keyIdsRequest, licenseAsUrl } from '../../../media/drm/clear-key';
import {
  EME_NAMES,
  KEY_SYSTEMS,
  keySystemOf,
  keySystemOrder,
} from '../../../media/drm/key-systems';

/**
 * Leaves each protected stream with the key systems that the app allows and can get a licence for,
 * in the app's order. Shaka then takes the first that the device has.
 */
export function protect(streams: readonly Stream[], device: Hardware, drm: DrmConfig = {}): void {
  const encrypted = streams.filter((stream) => stream.drmInfos.length > 0);
  const keyIds = new Set<string>();
  for (const stream of encrypted) {
    // With several keys, a Smooth manifest does not say which stream has which.
    const named = stream.keyIds.size > 0 ? stream.keyIds : stream.drmInfos[0]?.keyIds;
    named?.forEach((id) => keyIds.add(id));
  }

  for (const stream of encrypted) {
    const offered = stream.drmInfos;
    stream.drmInfos = [];
    for (const system of keySystemOrder(drm)) {
      const own = offered.find((info) => keySystemOf(info.keySystem) === system);
      const info =
        system === 'clearkey' && drm.clearkey
          ? clearKeyInfo(own ?? (offered[0] as DrmInfo), drm.clearkey, Array.from(keyIds))
          : own && commercialInfo(own, drm[system] ?? {}, device);
      if (info?.licenseServerUri) stream.drmInfos.push(...withHardwareLevel(info));
    }
    if (!stream.drmInfos.length) {
      const names = KEY_SYSTEMS.filter((system) =>
        offered.some((info) => keySystemOf(info.keySystem) === system),
      );
      throw new PlayerError(
        'DRM_NO_KEY_SYSTEM',
        `The stream is protected by ${names.join(', ') || 'an unknown key system'}. Give the item's drm a licenseUrl for one of these.`,
      );
    }
  }
}

function commercialInfo(offered: DrmInfo, server: CommercialDrm, device: Hardware): DrmInfo {
  const certificate = server.serverCertificate;
  return {
    ...offered,
    licenseServerUri: server.licenseUrl ?? offered.licenseServerUri,
    videoRobustness: server.videoRobustness ?? offered.videoRobustness,
    audioRobustness: server.audioRobustness ?? offered.audioRobustness,
    ...(typeof certificate === 'string'
      ? { serverCertificateUri: certificate }
      : certificate && { serverCertificate: certificate }),
    ...(refusesServerCertificates(device) && { serverCertificate: null, serverCertificateUri: '' }),
  };
}

function withHardwareLevel(info: DrmInfo): DrmInfo[] {
  if (!ignoresRobustness(info)) return [info];
  return [{ ...info, keySystem: `${EME_NAMES.playready}.recommendation` }, info];
}

/** ClearKey needs only key ids, so it opens any stream, whichever `pssh` boxes that carries. */
function clearKeyInfo(
  model: DrmInfo,
  { keys, licenseUrl }: NonNullable<DrmConfig['clearkey']>,
  streamKeyIds: readonly string[],
): DrmInfo {
  const keyIds = keys ? Object.keys(keys) : streamKeyIds;
  const ownUrl = model.keySystem === EME_NAMES.clearkey ? model.licenseServerUri : '';
  return Object.assign({}, model, {
    keySystem: EME_NAMES.clearkey,
    licenseServerUri: keys ? licenseAsUrl(keys) : (licenseUrl ?? ownUrl),
    initData: keyIds.length
      ? [{ initDataType: 'keyids', initData: keyIdsRequest(keyIds), keyId: null }]
      : [],
  });
}
