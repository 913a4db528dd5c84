import type { Encodings } from './types';

/** Runs in the page. */
export function createEncodings(): Encodings {
  return {
    toBinary(data) {
      const bytes = ArrayBuffer.isView(data)
        ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
        : new Uint8Array(data);
      return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
    },
    toBuffer: (data) => Uint8Array.from(data, (character) => character.charCodeAt(0)).buffer,
    toHex: (data) =>
      data.replace(/[^]/g, (byte) => (256 + byte.charCodeAt(0)).toString(16).slice(1)),
    fromHex: (hex) => hex.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16))),
  };
}
