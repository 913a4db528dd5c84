/** SCTE-35 puts its message a few elements down. */
export function textOf(node: string | { children: unknown[] }): string {
  return typeof node === 'string' ? node : (node.children as string[]).map(textOf).join('');
}

/** What is not base64 after all stays text. */
export function fromBase64(text: string): Uint8Array | string {
  try {
    return new Uint8Array(
      atob(text)
        .split('')
        .map((character) => character.charCodeAt(0)),
    );
  } catch {
    return text;
  }
}
