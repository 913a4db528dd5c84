import { fromBase64, toUuid } from '../bytes';
import { badManifest, quote } from '../errors';
import { readXml } from '../text/xml';

export interface PlayReadyHeader {
  readonly keyIds: string[];
  readonly licenseUrl?: string;
}

const RIGHTS_HEADER_RECORD = 1;
const GUID_BYTE_ORDER = [3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15];

const badHeader = (reason: string): Error =>
  badManifest(`its PlayReady header cannot be read, as ${reason}`);

/** Reads a PlayReady Object whose header is of any version from 4.0 to 4.3. */
export function readPlayReadyObject(object: Uint8Array): PlayReadyHeader {
  const keyIds: string[] = [];
  let licenseUrl: string | undefined;
  let valueAttribute: string | undefined;

  readXml(new TextDecoder('utf-16le').decode(findRightsHeader(object)), {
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

/** PlayReady stores the first three fields of a key id little-endian. */
function guidToUuid(base64: string): string {
  const guid = fromBase64(base64);
  if (guid?.length !== 16) throw badHeader(`the key id ${quote(base64)} is not 16 bytes of base64`);
  return toUuid(GUID_BYTE_ORDER.map((index) => guid[index] ?? 0));
}
