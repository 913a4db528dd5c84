import { concat, fromBase64, toAscii, toUuid, uuidBytes } from '../bytes';
import { badManifest, quote } from '../errors';
import { readXml } from '../text/xml';

export interface PlayReadyHeader {
  readonly keyIds: string[];
  readonly licenseUrl?: string;
}

const RIGHTS_HEADER_RECORD = 1;
const NAMESPACE = 'http://schemas.microsoft.com/DRM/2007/03/PlayReadyHeader';
const KEPT_ELEMENTS = ['LA_URL', 'LUI_URL', 'DS_ID', 'CUSTOMATTRIBUTES'];
const GUID_BYTE_ORDER = [3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15];

const badHeader = (reason: string): Error =>
  badManifest(`its PlayReady header cannot be read, as ${reason}`);

/** Reads a PlayReady Object whose header is of any version from 4.0 to 4.3. */
export function readPlayReadyObject(object: Uint8Array): PlayReadyHeader {
  const keyIds: string[] = [];
  let licenseUrl: string | undefined;
  let valueAttribute: string | undefined;

  readXml(rightsHeaderOf(object), {
    error: badHeader,
    open(_name, attributes) {
      valueAttribute = attributes.VALUE;
    },
    close(name, text) {
      // Version 4.0 has the key id as text, and later versions as an attribute.
      const keyId = name === 'KID' && (valueAttribute ?? text());
      if (keyId) keyIds.push(guidToUuid(keyId));
      if (name === 'LA_URL') licenseUrl = text() || undefined;
    },
  });
  return { keyIds, licenseUrl };
}

/** An Object for other keys, which keeps what else a server may read, such as custom attributes. */
export function playReadyObjectFor(keyIds: readonly string[], model: Uint8Array): Uint8Array {
  const guids = keyIds.map((keyId) => btoa(toAscii(swapByteOrder(uuidBytes(keyId)))));
  const listed = guids.map((guid) => `<KID ALGID="AESCTR" VALUE="${guid}"></KID>`).join('');
  // Older TVs read only version 4.0, which has room for one key.
  const [version, keys] =
    guids.length === 1
      ? [
          '4.0',
          `<PROTECTINFO><KEYLEN>16</KEYLEN><ALGID>AESCTR</ALGID></PROTECTINFO><KID>${guids[0]}</KID>`,
        ]
      : ['4.2', `<PROTECTINFO><KIDS>${listed}</KIDS></PROTECTINFO>`];
  const xml = rightsHeaderOf(model);
  const kept = KEPT_ELEMENTS.map((name) => {
    const end = xml.lastIndexOf(`</${name}>`);
    return end < 0 ? '' : `${xml.slice(xml.indexOf(`<${name}`), end)}</${name}>`;
  });
  const header = `<WRMHEADER xmlns="${NAMESPACE}" version="${version}.0.0"><DATA>${keys}${kept.join('')}</DATA></WRMHEADER>`;
  const littleU16 = (value: number): number[] => [value & 0xff, value >> 8];
  const size = 2 * header.length;
  const head = [size + 10, 0, 1, RIGHTS_HEADER_RECORD, size];
  return concat(head.concat(header.split('').map((unit) => unit.charCodeAt(0))).map(littleU16));
}

function rightsHeaderOf(object: Uint8Array): string {
  return new TextDecoder('utf-16le').decode(findRightsHeader(object));
}

function findRightsHeader(object: Uint8Array): Uint8Array {
  const littleU16 = (at: number): number => (object[at] ?? 0) + (object[at + 1] ?? 0) * 256;
  let at = 6;
  for (let records = littleU16(4); records > 0; records--) {
    const end = at + 4 + littleU16(at + 2);
    if (end > object.length) throw badHeader('it is cut off');
    if (littleU16(at) === RIGHTS_HEADER_RECORD) return object.subarray(at + 4, end);
    at = end;
  }
  throw badHeader('it has no WRMHEADER record');
}

function guidToUuid(base64: string): string {
  const guid = fromBase64(base64);
  if (guid?.length !== 16) throw badHeader(`the key id ${quote(base64)} is not 16 bytes of base64`);
  return toUuid(swapByteOrder(guid));
}

/** PlayReady stores the first three fields of a key id little-endian. */
function swapByteOrder(id: Uint8Array): number[] {
  return GUID_BYTE_ORDER.map((index) => id[index] ?? 0);
}
