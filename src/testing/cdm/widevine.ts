import type { Binary, Dialect, License } from './types';

/** Runs in the page. */
export function widevineDialect(): Dialect {
  const [VARINT, LENGTH_DELIMITED] = [0, 2];
  const KEY_ID_FIELD = 2;
  const LICENSE_REQUEST = '\x08\x01';

  function varint(value: number): Binary {
    if (value < 0x80) return String.fromCharCode(value);
    return String.fromCharCode(0x80 | (value & 0x7f)) + varint(value >>> 7);
  }

  function field(number: number, value: Binary): Binary {
    return varint((number << 3) | LENGTH_DELIMITED) + varint(value.length) + value;
  }

  /** The byte strings that a protocol buffer holds under one field number. */
  function fieldsIn(message: Binary, number: number): Binary[] {
    let at = 0;
    const readVarint = (): number => {
      const byte = message.charCodeAt(at++);
      return byte >= 0x80 ? byte - 0x80 + 0x80 * readVarint() : byte;
    };
    const found: Binary[] = [];
    while (at < message.length) {
      const [tag, value] = [readVarint(), readVarint()];
      if ((tag & 7) === VARINT) continue;
      if ((tag & 7) !== LENGTH_DELIMITED || !(at + value <= message.length)) {
        throw new TypeError('This is not a Widevine message.');
      }
      if (tag >> 3 === number) found.push(message.slice(at, at + value));
      at += value;
    }
    return found;
  }

  return {
    system: 'widevine',
    keySystem: 'com.widevine.alpha',
    systemId: 'edef8ba979d64acea3c827dcd51d21ed',
    keyIdsIn: (psshData) => fieldsIn(psshData, KEY_ID_FIELD),
    challengeFor(psshData) {
      const contentId = field(1, field(1, psshData));
      const licenseRequest = field(2, contentId);
      return LICENSE_REQUEST + field(2, licenseRequest);
    },
    licenseIn(response) {
      const [license] = fieldsIn(response, 2);
      if (!license) throw new TypeError('The response holds no Widevine licence.');
      return JSON.parse(license) as License;
    },
    reportedId: (keyId) => keyId,
  };
}
