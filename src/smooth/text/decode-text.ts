/** Decodes XML by its first bytes. Its own declaration is ignored: servers get that wrong. */
export function decodeText(bytes: Uint8Array): string {
  const first = bytes[0];
  const second = bytes[1];
  if (first === 0xff || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Some Node releases read Windows-1252 as Latin-1, unless asked to stream.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}
