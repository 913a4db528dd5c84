export type ByteList = ArrayLike<number>;

export function concat(parts: readonly ByteList[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(totalLength(parts));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export function totalLength(parts: readonly ArrayLike<unknown>[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}

export function zeros(count: number): Uint8Array {
  return new Uint8Array(count);
}

export function u16(value: number): number[] {
  return [(value >> 8) & 0xff, value & 0xff];
}

/** Big-endian 32-bit words. */
export function u32(...values: number[]): Uint8Array {
  return words(values);
}

export function words(values: readonly number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(values.length * 4));
  values.forEach((value, index) => view.setUint32(index * 4, value));
  return new Uint8Array(view.buffer);
}

/** One byte for each character. */
export function ascii(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function toAscii(bytes: ByteList): string {
  let text = '';
  for (let i = 0; i < bytes.length; i++) text += String.fromCharCode(bytes[i] as number);
  return text;
}

export function toHex(bytes: ByteList): string {
  let hex = '';
  for (let i = 0; i < bytes.length; i++) hex += (0x100 + (bytes[i] ?? 0)).toString(16).slice(1);
  return hex;
}

export function fromHex(hex: string): Uint8Array {
  const bytes = new Uint8Array(hex.length >> 1);
  for (let i = 0; i < bytes.length; i++) bytes[i] = parseInt(hex.slice(i * 2, i * 2 + 2), 16);
  return bytes;
}

export function uuidBytes(uuid: string): Uint8Array {
  return fromHex(uuid.replace(/-/g, ''));
}

export function toUuid(bytes: ByteList): string {
  return toHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** Nothing, if the text is not base64. */
export function fromBase64(text: string): Uint8Array | undefined {
  try {
    return ascii(atob(text.replace(/\s/g, '')));
  } catch {
    return undefined;
  }
}

export function toBytes(data: ArrayBuffer | ArrayBufferView): Uint8Array {
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}
