import { type Box, BoxReader, findBox, topLevelBoxes } from './boxes';
import { type Chunk, readFragment } from './read-fragment';
import { writeFragment } from './write-fragment';

/** What `writeFragment` can write again. Sample groups and a second sample entry are not. */
const REWRITABLE = /^(mfhd|traf|tfhd|tfdt|trun|senc|saiz|saio|sdtp)$/;
const HAS_SAMPLE_ENTRY = 0x2;

/** How many samples lie wholly within the first `length` bytes of a fragment, and of how many. */
export function samplesWithin(bytes: Uint8Array, length: number): [within: number, of: number] {
  const { chunks } = readFragment(bytes);
  const { samples, data } = chunks[0] as Chunk;
  let end = (data[0]?.byteOffset ?? length) - bytes.byteOffset;
  return [samples.filter(({ size }) => (end += size) <= length).length, samples.length];
}

/**
 * Makes two MSE segments of one video segment, the first with `count` of its samples. Nothing, if
 * something would be lost. Throws a `SmoothError` if it is not fragmented MP4.
 */
export function splitSegment(bytes: Uint8Array, count: number): Uint8Array[] | undefined {
  const childrenOf = (box?: Box): Box[] => (box ? new BoxReader(bytes, box).children() : []);
  const top = topLevelBoxes(bytes);
  const [moof, mdat] = top.slice(-2);
  const inMoof = childrenOf(findBox(top, 'moof'));
  const traf = childrenOf(findBox(inMoof, 'traf'));
  const [tfhd, tfdt] = ['tfhd', 'tfdt'].map((type) => {
    const box = findBox(traf, type);
    return box && new BoxReader(bytes, box);
  });
  if (!moof || moof !== findBox(top, 'moof') || mdat?.type !== 'mdat') return undefined;
  if (!tfhd || !tfdt || inMoof.length !== 2) return undefined;

  const flags = tfhd.uint(4);
  const trackId = tfhd.uint(4);
  const decodeTime = tfdt.uint(tfdt.uint(4) >>> 24 ? 8 : 4);
  const chunk = readFragment(bytes).chunks[0] as Chunk;
  const isRewritable =
    traf.every(({ type }) => REWRITABLE.test(type)) &&
    !(flags & HAS_SAMPLE_ENTRY && tfhd.uint(4) !== 1) &&
    chunk.data.length === 1 &&
    chunk.samples.every(({ duration }) => duration > 0) &&
    decodeTime < Number.MAX_SAFE_INTEGER / 2;
  if (!isRewritable) return undefined;

  const prefix = bytes.subarray(0, moof.start);
  const target = { decodeTime, trackId, duration: 0, isVideo: true, prefix };
  const parts = [slice(chunk, 0, count), slice(chunk, count, chunk.samples.length)];
  const lead = writeFragment(parts.slice(0, 1), target);
  return [lead, writeFragment(parts, target).subarray(lead.length)];
}

function slice({ samples, data, encryption }: Chunk, from: number, to: number): Chunk {
  const cut = (bytes: Uint8Array, sizes: readonly number[]): Uint8Array => {
    const offsetOf = (index: number): number => sizes.slice(0, index).reduce((a, b) => a + b, 0);
    return bytes.subarray(offsetOf(from), offsetOf(to));
  };
  return {
    samples: samples.slice(from, to),
    data: data.map((run) =>
      cut(
        run,
        samples.map(({ size }) => size),
      ),
    ),
    encryption: encryption && {
      ...encryption,
      entries: cut(encryption.entries, encryption.entrySizes),
      entrySizes: encryption.entrySizes.slice(from, to),
    },
  };
}
