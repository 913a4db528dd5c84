/**
 * Reads a file however it was saved: by its byte-order mark, as UTF-16 without one, as UTF-8 where
 * it is valid, and otherwise as Windows-1252. The mark is left out of the text.
 */
export function decodeText(data: ArrayBuffer | Uint8Array): string {
  const bytes = new Uint8Array(data);
  const marked = markedEncoding(bytes);
  try {
    return new TextDecoder(marked ?? 'utf-8', { fatal: !marked }).decode(bytes);
  } catch {
    return decodeWindows1252(bytes);
  }
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second] = [bytes[0], bytes[1]];
  if (first === 0xef && second === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  // JSON, XML, WebVTT and SRT all begin with ASCII, which UTF-16 pairs with a zero byte.
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return undefined;
}

function decodeWindows1252(bytes: Uint8Array): string {
  // Some Node releases read this encoding as Latin-1, unless asked to stream.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}
