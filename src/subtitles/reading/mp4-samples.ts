import type { Seconds, TimeRange } from '../../core/model/units';

/** One TTML document, as ISO/IEC 14496-30 stores it. */
export interface TextSample {
  readonly bytes: Uint8Array;
  readonly attached: readonly Uint8Array[];
  readonly within: TimeRange;
}

interface Entry {
  readonly size: number;
  readonly duration: number;
}

/** Gives the next big-endian number of so many bytes. */
type Read = (size: number) => number;

const CONTAINERS = ['moov', 'trak', 'mdia', 'mvex', 'moof', 'traf'];
const MAX_ENTRIES = 10000;

/** Takes TTML documents out of the MP4 segments of one track. */
export class Mp4Samples {
  private timescale = 0;
  private defaults = { duration: 0, size: 0 };

  readInit(segment: Uint8Array): void {
    walk(segment, (type, read) => {
      if (type === 'mdhd') this.timescale = after(read, read(4) >>> 24 ? 16 : 8)(4);
      if (type === 'trex') this.defaults = { duration: after(read, 12)(4), size: read(4) };
    });
  }

  /** Shares a segment's time among its samples. Empty ones are left out. */
  read(segment: Uint8Array, { start, end }: TimeRange): TextSample[] {
    const samples: TextSample[] = [];
    let { defaults } = this;
    let entries: Entry[] = [];
    let partsOf: number[][] = [];
    let time: Seconds = start;
    let last: { start: Seconds; end: Seconds } | undefined;

    walk(segment, (type, read, content) => {
      if (type === 'tfhd') defaults = readDefaults(read, this.defaults);
      if (type === 'trun') entries = entries.concat(readRun(read, defaults));
      if (type === 'subs') partsOf = readParts(read);
      if (type !== 'mdat') return;
      let at = 0;
      const take = (size: number): Uint8Array => content.subarray(at, (at += size));
      entries.splice(0).forEach(({ size, duration }, index) => {
        const [parts, next] = [partsOf[index], at + size];
        const [bytes, ...attached] = (parts?.length ? parts : [size]).map(take);
        const length = duration / this.timescale;
        const within = (last = { start: time, end: length ? Math.min(time + length, end) : end });
        if (length) time = within.end;
        if (bytes?.length) samples.push({ bytes, attached, within });
        at = next;
      });
      partsOf = [];
    });
    // Durations need not add up to the length of the segment.
    if (last) last.end = end;
    return samples;
  }
}

function walk(
  bytes: Uint8Array,
  visit: (type: string, read: Read, content: Uint8Array) => void,
): void {
  for (let at = 0; at + 8 <= bytes.length;) {
    const read = reader(bytes.subarray(at));
    const declared = read(4);
    const type = String.fromCharCode(read(1), read(1), read(1), read(1));
    const header = declared === 1 ? 16 : 8;
    const size = declared === 1 ? read(8) : declared || bytes.length - at;
    if (size < header || at + size > bytes.length) throw new Error('a fragment is not whole MP4');
    const content = bytes.subarray(at + header, at + size);
    // A container's children are read in their turn, as if they came after it.
    at += CONTAINERS.includes(type) ? header : size;
    visit(type, reader(content), content);
  }
}

function reader(bytes: Uint8Array): Read {
  let at = 0;
  return (size) => {
    if (at + size > bytes.length) throw new Error('a fragment is not whole MP4');
    return bytes.subarray(at, (at += size)).reduce((value, byte) => value * 256 + byte, 0);
  };
}

function after(read: Read, skipped: number): Read {
  read(skipped);
  return read;
}

function readDefaults(read: Read, track: Entry): Entry {
  const flags = read(4);
  read(4 + (flags & 1 ? 8 : 0) + (flags & 2 ? 4 : 0));
  return {
    duration: flags & 8 ? read(4) : track.duration,
    size: flags & 16 ? read(4) : track.size,
  };
}

function readRun(read: Read, defaults: Entry): Entry[] {
  const [flags, count] = [read(4), read(4)];
  if (count > MAX_ENTRIES) throw new Error(`a fragment claims ${count} samples`);
  read((flags & 1 ? 4 : 0) + (flags & 4 ? 4 : 0));
  const entries: Entry[] = [];
  while (entries.length < count) {
    const duration = flags & 0x100 ? read(4) : defaults.duration;
    entries.push({ duration, size: flags & 0x200 ? read(4) : defaults.size });
    read((flags & 0x400 ? 4 : 0) + (flags & 0x800 ? 4 : 0));
  }
  return entries;
}

/** The first part of a sample is the document, and the others are its images. */
function readParts(read: Read): number[][] {
  const sizeBytes = read(4) >>> 24 ? 4 : 2;
  const partsOf: number[][] = [];
  for (let left = read(4), index = -1; left > 0; left--) {
    const parts: number[] = (partsOf[(index += read(4))] = []);
    for (let count = read(2); count > 0; count--) {
      parts.push(read(sizeBytes));
      read(6);
    }
  }
  return partsOf;
}
