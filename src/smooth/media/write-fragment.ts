import { ascii, type ByteList, concat, totalLength, u32, words } from '../bytes';
import { box, fullBox } from './boxes';
import { TRACK_ID } from './init-segment';
import type { Chunk } from './read-fragment';
import { encryptionBoxes } from './sample-encryption';
import { NON_SYNC_FLAG, type Sample } from './samples';

export interface FragmentTarget {
  /** Where the fragment starts on the player's timeline, in its stream's ticks. */
  readonly decodeTime: number;
  /** In ticks. It is shared among the samples if they give no durations. */
  readonly duration: number;
  readonly isVideo: boolean;
  /** Default `TRACK_ID`, which our own init segments have. */
  readonly trackId?: number;
  /** An init segment to put in front. */
  readonly prefix?: Uint8Array;
}

const BASE_IS_MOOF = 0x20000;
/** A data offset; and for each sample a duration, size, flags and composition offset. */
const TRUN_FIELDS = 0xf01;
const SYNC_SAMPLE = 0x2000000;
const DEPENDENT_SAMPLE = 0x1000000 | NON_SYNC_FLAG;
const BOX_HEADER = 8;
const WORD = 0x100000000;

/** Writes a fragment as the media segment that MSE expects. The media is copied once. */
export function writeFragment(
  chunks: readonly Chunk[],
  target: FragmentTarget,
): Uint8Array<ArrayBuffer> {
  const count = totalLength(chunks.map(({ samples }) => samples));
  const untimed = chunks.every(({ samples }) => samples.every(({ duration }) => duration === 0));
  const sharedDuration = untimed ? Math.round(target.duration / count) : 0;
  // IIS and Azure flag every frame as a key frame, and a TV that believed them would seek to any.
  const trustsFlags = chunks.some(({ samples }) => samples.some(({ isSync }) => !isSync));
  const parts: ByteList[] = [target.prefix ?? []];
  const tfhd = fullBox('tfhd', 0, BASE_IS_MOOF, u32(target.trackId ?? TRACK_ID));
  let decodeTime = target.decodeTime;
  let isFirst = true;

  const tableRow = (table: number[], sample: Sample): number[] => {
    const duration = sample.duration || sharedDuration;
    const isSync = isFirst || !target.isVideo || (trustsFlags && sample.isSync);
    const flags = isSync ? SYNC_SAMPLE : DEPENDENT_SAMPLE;
    table.push(duration, sample.size, flags, sample.compositionOffset);
    decodeTime += duration;
    isFirst = false;
    return table;
  };

  for (const chunk of chunks) {
    const tfdt = fullBox('tfdt', 1, 0, u32(Math.floor(decodeTime / WORD), decodeTime % WORD));
    const moof = movieFragment(chunk, tfhd, tfdt, words(chunk.samples.reduce(tableRow, [])));
    parts.push(moof, u32(BOX_HEADER + totalLength(chunk.data)), ascii('mdat'), ...chunk.data);
  }
  return concat(parts);
}

function movieFragment(
  chunk: Chunk,
  tfhd: Uint8Array,
  tfdt: Uint8Array,
  table: Uint8Array,
): Uint8Array {
  const { samples, encryption, groupBoxes = [] } = chunk;
  const psshBoxes = chunk.keys?.psshBoxes ?? [];
  const mfhd = fullBox('mfhd', 0, 0, u32(1));
  const trun = (dataOffset: number): Uint8Array =>
    fullBox('trun', 1, TRUN_FIELDS, u32(samples.length, dataOffset), table);

  const afterTrun = 2 * BOX_HEADER + totalLength([mfhd, tfhd, tfdt, trun(0)]);
  const tail = [encryption ? encryptionBoxes(encryption, afterTrun) : [], ...groupBoxes];
  const dataOffset = afterTrun + totalLength(tail) + totalLength(psshBoxes) + BOX_HEADER;
  return box('moof', mfhd, box('traf', tfhd, tfdt, trun(dataOffset), ...tail), ...psshBoxes);
}
