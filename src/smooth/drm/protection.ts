import { concat, fromBase64, toAscii, toUuid, u32, uuidBytes } from '../bytes';
import { badManifest } from '../errors';
import type { Envelope, Protection, ProtectionHeader } from '../manifest/model';
import { fullBox } from '../media/boxes';
import { ENVELOPE_SYSTEM, type HeaderElement, readEnvelope } from './envelope';
import { playReadyObjectFor, readPlayReadyObject } from './playready';
import { widevineData, type WidevineIdentity, widevineKeyIds } from './widevine';

const PLAYREADY = '9a04f079-9840-4286-ab92-e65be0885f95';
const WIDEVINE = 'edef8ba9-79d6-4ace-a3c8-27dcd51d21ed';
const COMMON = '1077efec-c0b2-4d02-ace3-3c1e52e2fb4b';

/** A key system that could decrypt a stream, and a `pssh` box to give it. Each header makes one. */
export interface KeySystemOffer {
  readonly keySystem: string;
  readonly pssh: Uint8Array;
  readonly licenseUrl?: string;
}

/** A `ProtectionHeader` element, as read. */
export interface HeaderSource {
  readonly systemId: string;
  readonly base64: string;
  readonly children: HeaderElement[];
}

export function readProtection(sources: readonly HeaderSource[]): Protection | undefined {
  if (sources.length === 0) return undefined;
  let envelope: Envelope | undefined;
  const headers = sources.map(({ systemId: written, base64, children }) => {
    const systemId = written.replace(/[{}\s]/g, '').toLowerCase();
    if (systemId === ENVELOPE_SYSTEM) envelope = readEnvelope(children, base64);
    const data = fromBase64(base64);
    if (!data) throw badManifest('a ProtectionHeader is not base64');
    return { systemId, data: withoutPssh(data) };
  });
  return { ...protectionOf(headers), envelope };
}

/** Whether a key system is needed, which it is not for an envelope. */
export function needsKeySystem({ headers }: Protection): boolean {
  return headers.some(({ systemId }) => systemId !== ENVELOPE_SYSTEM);
}

function protectionOf(headers: readonly ProtectionHeader[], listed: string[] = []): Protection {
  const keyIds = new Set<string>();
  const lists = [PLAYREADY, WIDEVINE].map((id) =>
    headers.filter(({ systemId }) => systemId === id),
  );
  for (const list of lists)
    list.forEach((header) => keyIdsOf(header).forEach((id) => keyIds.add(id)));
  listed.forEach((id) => keyIds.add(id));
  const [playReady] = dataOf(headers, PLAYREADY);
  const licenseUrl = playReady && readPlayReadyObject(playReady).licenseUrl;
  return { headers, keyIds: Array.from(keyIds), licenseUrl };
}

/** What the `pssh` boxes of a fragment announce. One that cannot be read is left to the device. */
export function inBandProtection(psshBoxes: readonly Uint8Array[]): Protection {
  const headers: ProtectionHeader[] = [];
  const listed: string[] = [];
  for (const box of psshBoxes) {
    headers.push({ systemId: toUuid(box.subarray(12, 28)), data: withoutPssh(box) });
    for (let i = 0; i < keyIdCount(box) && 48 + 16 * i <= box.length; i++) {
      listed.push(toUuid(box.subarray(32 + 16 * i, 48 + 16 * i)));
    }
  }
  const readable = headers.filter((header) => keyIdsOrNone(header).length > 0);
  return { ...protectionOf(readable, listed), headers };
}

/**
 * The part of a protection that asks for some of its keys, or for keys that it does not name. A
 * PlayReady header that is lacking is modelled on that of `model`.
 */
export function protectionFor(
  keyIds: readonly string[],
  { headers: all }: Protection,
  model: Protection,
): Protection {
  const headers = all.filter((header) => {
    const own = keyIdsOrNone(header);
    return own.length === 0 || own.some((id) => keyIds.indexOf(id) >= 0);
  });
  const [playReady] = dataOf(model.headers, PLAYREADY);
  if (playReady && keyIds.length > 0 && dataOf(headers, PLAYREADY).length === 0) {
    headers.push({ systemId: PLAYREADY, data: playReadyObjectFor(keyIds, playReady) });
  }
  return { headers, keyIds };
}

/** The content is encrypted the same way for all, so the key ids alone open it to the others. */
export function keySystemOffers(
  { headers, keyIds, licenseUrl }: Protection,
  identity: WidevineIdentity = {},
): KeySystemOffer[] {
  const offers: KeySystemOffer[] = [];
  const widevine = dataOf(headers, WIDEVINE);
  if (widevine.length === 0 && keyIds.length > 0) widevine.push(widevineData(keyIds, identity));
  for (const data of dataOf(headers, PLAYREADY)) {
    offers.push({ keySystem: 'com.microsoft.playready', pssh: pssh(PLAYREADY, data), licenseUrl });
  }
  for (const data of widevine) {
    offers.push({ keySystem: 'com.widevine.alpha', pssh: pssh(WIDEVINE, data) });
  }
  if (keyIds.length > 0) {
    const ids = concat(keyIds.map(uuidBytes));
    const box = fullBox('pssh', 1, 0, uuidBytes(COMMON), u32(keyIds.length), ids, u32(0));
    offers.push({ keySystem: 'org.w3.clearkey', pssh: box });
  }
  return offers;
}

function keyIdsOf({ systemId, data }: ProtectionHeader): string[] {
  if (systemId === PLAYREADY) return readPlayReadyObject(data).keyIds;
  return systemId === WIDEVINE ? widevineKeyIds(data) : [];
}

/** In a fragment, a PlayReady Object may hold only an embedded licence. */
function keyIdsOrNone(header: ProtectionHeader): string[] {
  try {
    return keyIdsOf(header);
  } catch {
    return [];
  }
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
  return data.subarray(32 + (data[8] ? 4 + 16 * keyIdCount(data) : 0));
}

/** Version 1 of the box lists key ids. */
function keyIdCount(box: Uint8Array): number {
  return (box[8] && box[31]) || 0;
}
