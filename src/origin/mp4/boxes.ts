/** The parts of a box. Lists are flattened, and what is absent is left out. */
export type Part = Buffer | false | undefined | readonly Part[];

export function bytes(...parts: Part[]): Buffer {
  return Buffer.concat(flatten(parts));
}

function flatten(part: Part): Buffer[] {
  if (!part) return [];
  return Buffer.isBuffer(part) ? [part] : part.flatMap(flatten);
}

function integers(size: number, values: readonly number[]): Buffer {
  const buffer = Buffer.alloc(size * values.length);
  // `>>> 0` writes a negative value in two's complement.
  values.forEach((value, index) => buffer.writeUIntBE(value >>> 0, index * size, size));
  return buffer;
}

export const u8 = (...values: number[]): Buffer => integers(1, values);
export const u16 = (...values: number[]): Buffer => integers(2, values);
export const u32 = (...values: number[]): Buffer => integers(4, values);
export const zeros = (count: number): Buffer => Buffer.alloc(count);
export const text = (value: string): Buffer => Buffer.from(value);

/** Takes plain hex or a UUID. */
export const hex = (value: string): Buffer => Buffer.from(value.replaceAll('-', ''), 'hex');

export function u64(value: number | bigint): Buffer {
  const buffer = Buffer.alloc(8);
  buffer.writeBigUInt64BE(BigInt(value));
  return buffer;
}

export function box(type: string, ...parts: Part[]): Buffer {
  const body = flatten(parts);
  const size = body.reduce((sum, part) => sum + part.length, 8);
  return Buffer.concat([u32(size), text(type), ...body]);
}

/** The first field of a full box. */
export function versionAndFlags(version: number, flags = 0): Buffer {
  return u32((version << 24) | flags);
}

export const V0 = versionAndFlags(0);
export const V1 = versionAndFlags(1);
