import { ascii, type ByteList, concat, toAscii, toHex, totalLength, u32 } from '../bytes';
import { badFragment, quote } from '../errors';
import { checkLimit } from '../limits';

export function box(type: string, ...content: ByteList[]): Uint8Array {
  return concat([u32(8 + totalLength(content)), ascii(type), ...content]);
}

export function fullBox(
  type: string,
  version: number,
  flags: number,
  ...content: ByteList[]
): Uint8Array {
  return box(type, u32((version << 24) | flags), ...content);
}

/** A box that was read. Its offsets count from the start of the fragment. */
export interface Box {
  /** Four letters; or, for a `uuid` box, 32 hex digits. */
  readonly type: string;
  readonly start: number;
  readonly contentStart: number;
  readonly end: number;
}

/** Reads the content of one box, and throws rather than pass its end. */
export class BoxReader {
  private at: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly box: Box,
  ) {
    this.at = box.contentStart;
  }

  get remaining(): number {
    return this.box.end - this.at;
  }

  /** A big-endian unsigned integer. */
  uint(size: number): number {
    let value = 0;
    for (let i = this.skip(size); i < this.at; i++) value = value * 256 + (this.bytes[i] ?? 0);
    return value;
  }

  take(size: number): Uint8Array {
    return this.bytes.subarray(this.skip(size), this.at);
  }

  /** The rest of the content, as boxes. */
  children(): Box[] {
    const boxes: Box[] = [];
    // Fewer bytes than a header are padding.
    while (this.remaining >= 8) checkLimit('boxes side by side', boxes.push(this.child()));
    return boxes;
  }

  /** The next part of the content, as a box. */
  child(): Box {
    const start = this.at;
    const declared = this.uint(4);
    const name = toAscii(this.take(4));
    const size = declared === 1 ? this.uint(8) : declared || this.box.end - start;
    const type = name === 'uuid' ? toHex(this.take(16)) : name;
    const contentStart = this.at;
    const end = start + size;
    if (end < contentStart || end > this.box.end) {
      const left = this.box.end - start;
      throw badFragment(`the box ${nameOf(name)} claims ${size} bytes, where ${left} are left`);
    }
    checkLimit('bytes in a box', size);
    this.at = end;
    return { type, start, contentStart, end };
  }

  private skip(size: number): number {
    if (size > this.remaining) throw badFragment(`the box ${nameOf(this.box.type)} is cut short`);
    this.at += size;
    return this.at - size;
  }
}

function nameOf(type: string): string {
  return /^[\w -]+$/.test(type) ? quote(type) : `0x${toHex(ascii(type))}`;
}

function fileReader(bytes: Uint8Array): BoxReader {
  return new BoxReader(bytes, { type: 'file', start: 0, contentStart: 0, end: bytes.length });
}

export function topLevelBoxes(bytes: Uint8Array): Box[] {
  return fileReader(bytes).children();
}

/** Reads no further than the first top-level box of a type. Throws if there is none. */
export function firstBox(bytes: Uint8Array, type: string): Box {
  const reader = fileReader(bytes);
  for (;;) {
    const next = reader.child();
    if (next.type === type) return next;
  }
}

export function findBox(boxes: readonly Box[], type: string): Box | undefined {
  return boxes.find((candidate) => candidate.type === type);
}
