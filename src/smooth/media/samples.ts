import { totalLength } from '../bytes';
import { badFragment } from '../errors';
import { checkLimit } from '../limits';
import { type Box, BoxReader, findBox } from './boxes';

export interface Sample {
  /** In ticks; 0 if the fragment does not say. */
  readonly duration: number;
  readonly size: number;
  readonly isSync: boolean;
  readonly compositionOffset: number;
}

export interface SampleTable {
  readonly samples: readonly Sample[];
  /** The samples' bytes, in order: views of the fragment, not copies. */
  readonly data: readonly Uint8Array[];
}

/** The boxes of one `moof` and `mdat` pair. */
export interface ChunkBoxes {
  readonly moof: Box;
  /** The children of its `traf`. */
  readonly traf: readonly Box[];
  readonly mdat: Box;
}

interface Defaults {
  readonly hasBaseOffset: boolean;
  readonly duration: number;
  readonly size: number;
  readonly flags: number;
}

interface Run {
  readonly offset?: number;
  readonly size: number;
}

export const NON_SYNC_FLAG = 0x10000;

/** Reads `tfhd` and every `trun`. `samplesBefore` counts those of the fragment's earlier chunks. */
export function readSamples(
  bytes: Uint8Array,
  boxes: ChunkBoxes,
  samplesBefore: number,
): SampleTable {
  const { traf, mdat } = boxes;
  const tfhd = findBox(traf, 'tfhd');
  if (!tfhd) throw badFragment('it has no "tfhd" box');
  const defaults = readDefaults(new BoxReader(bytes, tfhd));
  const samples: Sample[] = [];

  const readRun = (reader: BoxReader): Run => {
    const flags = reader.uint(4);
    const optional = (flag: number): number | undefined =>
      flags & flag ? reader.uint(4) | 0 : undefined;
    const count = reader.uint(4);
    checkLimit('samples in a fragment', samplesBefore + samples.length + count);
    const offset = optional(0x1);
    const firstFlags = optional(0x4);
    const defaultSize = defaults.size || (count === 1 ? mdat.end - mdat.contentStart : 0);
    let runSize = 0;
    for (let i = 0; i < count; i++) {
      const duration = (optional(0x100) ?? defaults.duration) >>> 0;
      const size = (optional(0x200) ?? defaultSize) >>> 0;
      const sampleFlags = optional(0x400) ?? (i === 0 ? firstFlags : undefined) ?? defaults.flags;
      // IIS writes negative offsets even in version 0, where they should be unsigned.
      const compositionOffset = optional(0x800) ?? 0;
      samples.push({ duration, size, isSync: !(sampleFlags & NON_SYNC_FLAG), compositionOffset });
      runSize += size;
    }
    return { offset, size: runSize };
  };

  const runs = traf
    .filter(({ type }) => type === 'trun')
    .map((trun) => readRun(new BoxReader(bytes, trun)));
  // A base offset is a place in the server's file, so only the distances between runs mean anything.
  const base = defaults.hasBaseOffset
    ? mdat.contentStart - (runs[0]?.offset ?? 0)
    : boxes.moof.start;
  // Some encoders write offsets that miss the payload. Their samples simply fill it in order.
  const data = locate(bytes, mdat, runs, base) ?? locate(bytes, mdat, runs);
  if (!data) throw badFragment('its samples need more bytes than its "mdat" box holds');
  return { samples, data };
}

function readDefaults(reader: BoxReader): Defaults {
  const flags = reader.uint(4);
  const optional = (flag: number, size = 4): number => (flags & flag ? reader.uint(size) : 0);
  reader.uint(4); // The track id.
  optional(0x1, 8);
  optional(0x2);
  return {
    hasBaseOffset: (flags & 0x1) !== 0,
    duration: optional(0x8),
    size: optional(0x10),
    flags: optional(0x20),
  };
}

/** Nothing, unless every run lies within `mdat`. With no `base`, the offsets are ignored. */
function locate(
  bytes: Uint8Array,
  mdat: Box,
  runs: readonly Run[],
  base?: number,
): Uint8Array[] | undefined {
  const data: Uint8Array[] = [];
  let end = mdat.contentStart;
  for (const { offset, size } of runs) {
    const start = base === undefined || offset === undefined ? end : base + offset;
    end = start + size;
    if (start < mdat.contentStart || end > mdat.end) return undefined;
    data.push(bytes.subarray(start, end));
  }
  return totalLength(data) <= mdat.end - mdat.contentStart ? data : undefined;
}
