import { type ByteList, concat, toUuid, uuidBytes } from '../bytes';

/** What some licence servers want in a Widevine `pssh`, beside the key ids. */
export interface WidevineIdentity {
  readonly provider?: string;
  readonly contentId?: string;
}

// Widevine's data is a protocol buffer. These are the tags of its length-prefixed fields.
const KEY_ID = 0x12;
const PROVIDER = 0x1a;
const CONTENT_ID = 0x22;
const LENGTH_PREFIXED = 2;

export function widevineData(keyIds: readonly string[], identity: WidevineIdentity): Uint8Array {
  const text = (tag: number, value?: string): ByteList =>
    value ? field(tag, new TextEncoder().encode(value)) : [];
  return concat([
    concat(keyIds.map((keyId) => field(KEY_ID, uuidBytes(keyId)))),
    text(PROVIDER, identity.provider),
    text(CONTENT_ID, identity.contentId),
  ]);
}

export function widevineKeyIds(data: Uint8Array): string[] {
  const keyIds: string[] = [];
  let at = 0;
  const readVarint = (): number => {
    let value = 0;
    for (let scale = 1, byte = 0x80; byte & 0x80; scale *= 128) {
      byte = data[at++] ?? 0;
      value += (byte & 0x7f) * scale;
    }
    return value;
  };
  while (at < data.length) {
    const tag = readVarint();
    const value = readVarint();
    if ((tag & 7) !== LENGTH_PREFIXED) continue;
    const content = data.subarray(at, (at += value));
    if (tag === KEY_ID && content.length === 16) keyIds.push(toUuid(content));
  }
  return keyIds;
}

function field(tag: number, value: Uint8Array): Uint8Array {
  const head = [tag];
  let length = value.length;
  for (; length > 0x7f; length >>= 7) head.push((length & 0x7f) | 0x80);
  return concat([head, [length], value]);
}
