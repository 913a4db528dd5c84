import { bytes, hex } from '../mp4/boxes';
import { element, type Xml } from '../xml';

export interface KeyHeader {
  readonly keyIds: readonly string[];
  readonly scheme: 'cenc' | 'cbcs';
  readonly originUrl: string;
}

const NAMESPACE = 'http://schemas.microsoft.com/DRM/2007/03/PlayReadyHeader';
const HEADER_RECORD = 1;

/** Turns a UUID into the little-endian GUID that PlayReady writes, or back. */
function swapByteOrder(id: Buffer): Buffer {
  const swapped = Buffer.from(id);
  swapped.subarray(0, 4).swap32();
  swapped.subarray(4, 8).swap16();
  return swapped;
}

/** The oldest header version that can say it all: 4.0 has one key, and `cbcs` needs 4.3. */
function rightsHeader({ keyIds, scheme, originUrl }: KeyHeader): Xml {
  const guids = keyIds.map((keyId) => swapByteOrder(hex(keyId)).toString('base64'));
  const ALGID = scheme === 'cbcs' ? 'AESCBC' : 'AESCTR';
  const inline = (...parts: Xml[]): Xml => ({ markup: parts.map(({ markup }) => markup).join('') });
  const header = (version: string, keys: Xml): Xml => {
    const data = inline(keys, element('LA_URL', {}, `${originUrl}/license/playready`));
    return element('WRMHEADER', { xmlns: NAMESPACE, version }, element('DATA', {}, data));
  };
  if (scheme === 'cenc' && guids.length === 1) {
    const cipher = inline(element('KEYLEN', {}, '16'), element('ALGID', {}, ALGID));
    return header(
      '4.0.0.0',
      inline(element('PROTECTINFO', {}, cipher), element('KID', {}, guids[0])),
    );
  }
  // The specification forbids self-closing tags.
  const kids = guids.map((guid) => ({ markup: `<KID ALGID="${ALGID}" VALUE="${guid}"></KID>` }));
  const keys = element('PROTECTINFO', {}, element('KIDS', {}, inline(...kids)));
  return header(scheme === 'cbcs' ? '4.3.0.0' : '4.2.0.0', keys);
}

export function playReadyObject(header: KeyHeader): Buffer {
  const record = Buffer.from(rightsHeader(header).markup, 'utf16le');
  const head = Buffer.alloc(10);
  head.writeUInt32LE(head.length + record.length, 0);
  head.writeUInt16LE(1, 4);
  head.writeUInt16LE(HEADER_RECORD, 6);
  head.writeUInt16LE(record.length, 8);
  return bytes(head, record);
}

/** The key ids of a header of any version, wherever in `xml` it stands. */
export function keyIdsInHeader(xml: string): string[] {
  const guids = xml.matchAll(/<KID(?:>|\s[^<>]{0,200}?VALUE=")([\w+/]{22}==)/g);
  return [...guids].map(([, guid = '']) =>
    swapByteOrder(Buffer.from(guid, 'base64')).toString('hex'),
  );
}
