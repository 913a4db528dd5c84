import { box, bytes, hex, text, u32, V0, V1 } from '../mp4/boxes';
import { playReadyObject, type KeyHeader } from './playready-header';
import { field } from './protobuf';

export const SYSTEM_IDS = {
  playready: '9a04f079-9840-4286-ab92-e65be0885f95',
  widevine: 'edef8ba9-79d6-4ace-a3c8-27dcd51d21ed',
  common: '1077efec-c0b2-4d02-ace3-3c1e52e2fb4b',
} as const;

export const WIDEVINE_KEY_ID_FIELD = 2;
const WIDEVINE_SCHEME_FIELD = 9;

/** `common` is the one that a browser's ClearKey reads. */
export function psshBoxes(header: KeyHeader): Record<keyof typeof SYSTEM_IDS, Buffer> {
  const keyIds = header.keyIds.map(hex);
  const pssh = (systemId: string, data: Buffer): Buffer =>
    box('pssh', V0, hex(systemId), u32(data.length), data);
  const widevineData = bytes(
    keyIds.map((keyId) => field(WIDEVINE_KEY_ID_FIELD, keyId)),
    field(WIDEVINE_SCHEME_FIELD, text(header.scheme).readUInt32BE()),
  );
  return {
    playready: pssh(SYSTEM_IDS.playready, playReadyObject(header)),
    widevine: pssh(SYSTEM_IDS.widevine, widevineData),
    common: box('pssh', V1, hex(SYSTEM_IDS.common), u32(keyIds.length), keyIds, u32(0)),
  };
}
