import assert from 'node:assert/strict';

export function u32(...values: number[]) {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => bytes.writeUInt32BE(value >>> 0, 4 * index));
  return bytes;
}

export const u64 = (...values: bigint[]) =>
  Buffer.from(values.map((value) => value.toString(16).padStart(16, '0')).join(''), 'hex');

/** A type of 32 hex digits makes a `uuid` box. */
export function box(type: string, ...content: Uint8Array[]): Buffer {
  if (type.length === 32) return box('uuid', Buffer.from(type, 'hex'), ...content);
  const body = Buffer.concat(content);
  return Buffer.concat([u32(body.length + 8), Buffer.from(type), body]);
}

export const PIFF = 'a2394f525a9b4f14a2446c427c648df4';
export const tfxd = (time: bigint, duration: bigint) =>
  box('6d1d9b0542d544e680e2141daff757b2', u32(1 << 24), u64(time, duration));
export const tfrf = (...entries: [bigint, bigint][]) =>
  box(
    'd4807ef2ca3946958e5426cb9e46a79f',
    u32(1 << 24),
    Buffer.of(entries.length),
    u64(...entries.flat()),
  );

export interface TestSample {
  data: Uint8Array;
  duration?: number;
  flags?: number;
  offset?: number;
}

export interface FragmentOptions {
  /** The samples of each `trun`. */
  runs?: TestSample[][];
  dataOffset?: 'right' | 'absent' | 'zero' | 'from-base';
  /** Bytes of no sample before each run. Only true offsets can describe them. */
  padding?: number;
  before?: Buffer[];
  after?: Buffer[];
  inMoof?: Buffer[];
}

export const sample = (text: string, more: Partial<TestSample> = {}) => ({
  data: Buffer.from(text),
  ...more,
});

/** A fragment as a Smooth server sends it: of track 201, and with no `tfdt`. */
export function fragment(options: FragmentOptions = {}) {
  const { runs = [[sample('one'), sample('two')]], dataOffset = 'right', padding = 0 } = options;
  const payloads = runs.map((run) =>
    Buffer.concat([Buffer.alloc(padding), ...run.map(({ data }) => data)]),
  );
  const moof = (payloadStart: number) => {
    let at = dataOffset === 'from-base' ? 0 : payloadStart;
    const truns = runs.map((run, index) => {
      const offset = dataOffset === 'absent' ? [] : [dataOffset === 'zero' ? 0 : at + padding];
      at += payloads[index].length;
      const rows = run.flatMap((s) => [
        s.duration ?? 100,
        s.data.length,
        s.flags ?? 0,
        s.offset ?? 0,
      ]);
      return box('trun', u32(0xf00 | offset.length, run.length, ...offset, ...rows));
    });
    const tfhd = dataOffset === 'from-base' ? u32(1, 201, 0, 987654) : u32(0, 201);
    const traf = box(
      'traf',
      box('tfhd', tfhd),
      ...(options.before ?? []),
      ...truns,
      ...(options.after ?? []),
    );
    return box('moof', box('mfhd', u32(0, 7)), traf, ...(options.inMoof ?? []));
  };
  return Buffer.concat([moof(moof(0).length + 8), box('mdat', ...payloads)]);
}

/** How many bytes of fields come before the children of each box that has any. */
const CHILDREN_AFTER = {
  ...{ moov: 0, trak: 0, mdia: 0, minf: 0, stbl: 0, mvex: 0, sinf: 0, schi: 0, moof: 0, traf: 0 },
  ...{
    stsd: 8,
    avc1: 78,
    hvc1: 78,
    hev1: 78,
    encv: 78,
    mp4a: 28,
    enca: 28,
    'ac-3': 28,
    'ec-3': 28,
  },
};

/** Every box, depth first, checking that the sizes add up. */
export function boxesOf(data: Uint8Array | ArrayBuffer, from = 0, to = data.byteLength) {
  const bytes = Buffer.from(data as Uint8Array);
  const boxes: { type: string; start: number; content: Buffer }[] = [];
  for (let start = from; start < to;) {
    const end = start + bytes.readUInt32BE(start);
    const type = bytes.toString('latin1', start + 4, start + 8);
    assert.ok(end >= start + 8 && end <= to, `the size of ${type}`);
    boxes.push({ type, start, content: bytes.subarray(start + 8, end) });
    if (type in CHILDREN_AFTER) boxes.push(...boxesOf(data, start + 8 + CHILDREN_AFTER[type], end));
    start = end;
  }
  return boxes;
}

export const contentOf = (data: Uint8Array | ArrayBuffer, type: string) =>
  boxesOf(data).find((found) => found.type === type)?.content as Buffer;

/** The samples of a rewritten segment, found by its offsets as a demuxer would. */
export function samplesOf(segment: Uint8Array | ArrayBuffer) {
  const bytes = Buffer.from(segment as Uint8Array);
  let moofStart = 0;
  return boxesOf(segment).flatMap(({ type, start, content }) => {
    if (type === 'moof') moofStart = start;
    if (type !== 'trun') return [];
    assert.equal(content.readUInt32BE(0), 0x01000f01);
    let at = moofStart + content.readInt32BE(8);
    return Array.from({ length: content.readUInt32BE(4) }, (_, index) => {
      const [duration, size, flags, offset] = [0, 4, 8, 12].map((field) =>
        content.readInt32BE(12 + 16 * index + field),
      );
      return {
        data: bytes.subarray(at, (at += size)),
        duration,
        offset,
        isSync: !(flags & 0x10000),
      };
    });
  });
}
