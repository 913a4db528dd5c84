/**
 * Reads a file however it was saved: by its byte-order mark, as UTF-16 without one, as UTF-8, or
 * else in the code page that its XML declares or in Windows-1252. The mark is left out of the text.
 */
export function decodeText(data: ArrayBuffer | Uint8Array): string {
  const bytes = new Uint8Array(data);
  const marked = markedEncoding(bytes);
  const text = new TextDecoder(marked).decode(bytes);
  if (marked || isMostlyValid(text)) return text;
  // Some Node releases read Windows-1252 as Latin-1, unless asked to stream.
  return legacyDecoder(text).decode(bytes, { stream: true });
}

export function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second] = [bytes[0], bytes[1]];
  if (first === 0xef && second === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  // JSON, XML, WebVTT and SRT all begin with ASCII, which UTF-16 pairs with a zero byte.
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return undefined;
}

/** One stray byte should not garble every accent in a UTF-8 file. */
function isMostlyValid(text: string): boolean {
  const invalid = text.match(/\ufffd/g)?.length;
  return !invalid || invalid < (text.match(/[\u0080-\ufffc]/g)?.length ?? 0);
}

function legacyDecoder(text: string): TextDecoder {
  const declared = /^<\?xml[^>]*encoding=["']((?:iso-8859|windows)-\d+)/i.exec(text);
  try {
    return new TextDecoder(declared?.[1] ?? 'windows-1252');
  } catch {
    return new TextDecoder('windows-1252');
  }
}
