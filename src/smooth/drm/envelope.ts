import { fromBase64, fromHex, toAscii } from '../bytes';
import { quote, unsupported } from '../errors';
import type { Envelope } from '../manifest/model';
import { decodeText } from '../text/decode-text';
import { type Attributes, readXml } from '../text/xml';

export const ENVELOPE_SYSTEM = 'b47b251a-2409-4b42-958e-08dbae7b4ee9';

/** An element within a `ProtectionHeader`. */
export interface HeaderElement {
  readonly name: string;
  readonly attributes: Attributes;
}

const refusal = (reason: string): Error =>
  unsupported(
    `AES-128 envelope encryption ${reason}`,
    'Its header needs one CryptoPeriod, with an IV and a keyUriTemplate.',
  );

/** Azure writes DASH's segment encryption elements straight into the header, with no base64. */
export function readEnvelope(children: readonly HeaderElement[], base64: string): Envelope {
  const elements = children.slice();
  const encoded = fromBase64(base64);
  if (encoded?.length) {
    readXml(decodeText(encoded), {
      error: () => refusal('whose header is not XML'),
      open: (name, attributes) => elements.push({ name, attributes }),
      close: () => undefined,
    });
  }
  const named = (wanted: string): Attributes[] =>
    elements.filter(({ name }) => name === wanted).map(({ attributes }) => attributes);

  const scheme = named('SegmentEncryption')[0]?.schemeIdUri;
  if (scheme && !/aes128-cbc/i.test(scheme)) throw refusal(`by the scheme ${quote(scheme)}`);
  const [period = {}, second] = named('CryptoPeriod');
  const keyUrl = (period.keyUriTemplate ?? '').replace(/\s/g, '');
  const iv = /^\s*(?:0x)?([\da-f]{1,32})\s*$/i.exec(period.IV ?? '')?.[1];
  if (second || /\$(Number|Time)/.test(keyUrl)) throw refusal('with a schedule of keys');
  if (!keyUrl || !iv) throw refusal(`with no ${keyUrl ? 'IV' : 'key URL'}`);
  return { keyUrl, iv: fromHex(('0'.repeat(32) + iv).slice(-32)) };
}

/** Whether a fragment begins as MP4 does, and so is in no envelope. */
export function isBare(fragment: Uint8Array): boolean {
  return /^(moof|ftyp|styp|sidx|emsg|prft|free|uuid)$/.test(toAscii(fragment.subarray(4, 8)));
}
