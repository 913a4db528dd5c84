import type { CommercialDrm, DrmConfig, KeySystem } from '../../../core/model/drm';
import { PlayerError } from '../../../core/model/errors';
import type { DrmInfo, Stream } from '../engine/engine';
import { EME_NAMES, KEY_SYSTEMS, keySystemOf } from '../../../media/drm/key-systems';

/** The key systems that the app allows, most wanted first. Naming none allows all. */
export function keySystemOrder(drm: DrmConfig = {}): KeySystem[] {
  const named = (drm.order ?? []).concat(KEY_SYSTEMS.filter((system) => drm[system]));
  return named.length ? named.filter((system, i) => named.indexOf(system) === i) : KEY_SYSTEMS;
}

/**
 * Leaves each protected stream with the key systems that the app allows and can get a licence for,
 * in the app's order. Shaka then takes the first that the device has.
 */
export function protect(streams: readonly Stream[], drm: DrmConfig = {}): void {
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
          : own && commercialInfo(own, drm[system] ?? {});
      if (info?.licenseServerUri) stream.drmInfos.push(info);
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

function commercialInfo(offered: DrmInfo, server: CommercialDrm): DrmInfo {
  const certificate = server.serverCertificate;
  return Object.assign(
    {},
    offered,
    {
      licenseServerUri: server.licenseUrl ?? offered.licenseServerUri,
      videoRobustness: server.videoRobustness ?? offered.videoRobustness,
      audioRobustness: server.audioRobustness ?? offered.audioRobustness,
    },
    typeof certificate === 'string'
      ? { serverCertificateUri: certificate }
      : certificate && { serverCertificate: certificate },
  );
}

/** ClearKey needs only key ids, so it opens any stream, whichever `pssh` boxes that carries. */
function clearKeyInfo(
  model: DrmInfo,
  { keys, licenseUrl }: NonNullable<DrmConfig['clearkey']>,
  streamKeyIds: readonly string[],
): DrmInfo {
  const webKeys = Object.keys(keys ?? {}).map((id) => ({
    kty: 'oct',
    kid: base64Url(id),
    k: base64Url(String(keys?.[id])),
  }));
  const kids = keys ? webKeys.map(({ kid }) => kid) : streamKeyIds.map(base64Url);
  const request = JSON.stringify({ kids }).split('');
  const initData = new Uint8Array(request.map((character) => character.charCodeAt(0)));
  const ownUrl = model.keySystem === EME_NAMES.clearkey ? model.licenseServerUri : '';
  return Object.assign({}, model, {
    keySystem: EME_NAMES.clearkey,
    licenseServerUri: keys
      ? `data:application/json;base64,${btoa(JSON.stringify({ keys: webKeys }))}`
      : (licenseUrl ?? ownUrl),
    initData: kids.length ? [{ initDataType: 'keyids', initData, keyId: null }] : [],
  });
}

function base64Url(hexOrUuid: string): string {
  const hex = hexOrUuid.replace(/-/g, '');
  if (!/^[\da-f]{32}$/i.test(hex)) {
    throw new PlayerError('INVALID_ITEM', 'Each ClearKey key and key id must be 32 hex digits.');
  }
  const bytes = hex.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)));
  return btoa(bytes).replace(/\+/g, '-').replace(/\//g, '_').replace(/=/g, '');
}
