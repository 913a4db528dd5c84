import { concat, fromBase64, toAscii, u32, uuidBytes } from '../bytes';
import { badManifest } from '../errors';
import type { Protection, ProtectionHeader } from '../manifest/model';
import { fullBox } from '../media/boxes';
import { readPlayReadyObject } from './playready';
import { widevineData, type WidevineIdentity, widevineKeyIds } from './widevine';

const PLAYREADY = '9a04f079-9840-4286-ab92-e65be0885f95';
const WIDEVINE = 'edef8ba9-79d6-4ace-a3c8-27dcd51d21ed';
const COMMON = '1077efec-c0b2-4d02-ace3-3c1e52e2fb4b';

/** A key system that could decrypt a stream, and the `pssh` box to give it. */
export interface KeySystemOffer {
  readonly keySystem: string;
  readonly pssh: Uint8Array;
  readonly licenseUrl?: string;
}

export function readProtection(
  elements: readonly { systemId: string; base64: string }[],
): Protection | undefined {
  if (elements.length === 0) return undefined;
  const headers = elements.map(({ systemId, base64 }) => {
    const data = fromBase64(base64);
    if (!data) throw badManifest('a ProtectionHeader is not base64');
    return { systemId: systemId.replace(/[{}\s]/g, '').toLowerCase(), data: withoutPssh(data) };
  });
  const playReady = dataOf(headers, PLAYREADY).map(readPlayReadyObject);
  const keyIds = new Set<string>();
  for (const list of playReady
    .map((header) => header.keyIds)
    .concat(dataOf(headers, WIDEVINE).map(widevineKeyIds))) {
    list.forEach((keyId) => keyIds.add(keyId));
  }
  return { headers, keyIds: Array.from(keyIds), licenseUrl: playReady[0]?.licenseUrl };
}

/** The content is encrypted the same way for all, so the key ids alone open it to the others. */
export function keySystemOffers(
  { headers, keyIds, licenseUrl }: Protection,
  identity: WidevineIdentity = {},
): KeySystemOffer[] {
  const offers: KeySystemOffer[] = [];
  const [playReady] = dataOf(headers, PLAYREADY);
  const [widevine = keyIds.length > 0 ? widevineData(keyIds, identity) : undefined] = dataOf(
    headers,
    WIDEVINE,
  );
  if (playReady) {
    const keySystem = 'com.microsoft.playready';
    offers.push({ keySystem, pssh: pssh(PLAYREADY, playReady), licenseUrl });
  }
  if (widevine) offers.push({ keySystem: 'com.widevine.alpha', pssh: pssh(WIDEVINE, widevine) });
  if (keyIds.length > 0) {
    const ids = concat(keyIds.map(uuidBytes));
    const box = fullBox('pssh', 1, 0, uuidBytes(COMMON), u32(keyIds.length), ids, u32(0));
    offers.push({ keySystem: 'org.w3.clearkey', pssh: box });
  }
  return offers;
}

function dataOf(headers: readonly ProtectionHeader[], systemId: string): Uint8Array[] {
  return headers.filter((header) => header.systemId === systemId).map(({ data }) => data);
}

function pssh(systemId: string, data: Uint8Array): Uint8Array {
  return fullBox('pssh', 0, 0, uuidBytes(systemId), u32(data.length), data);
}

/** Some packagers put a whole `pssh` box in the header, in place of its data. */
function withoutPssh(data: Uint8Array): Uint8Array {
  if (toAscii(data.subarray(4, 8)) !== 'pssh') return data;
  const keyIdList = data[8] ? 4 + 16 * (data[31] ?? 0) : 0;
  return data.subarray(32 + keyIdList);
}
