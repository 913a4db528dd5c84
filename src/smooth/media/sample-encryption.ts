import { ascii, concat, toUuid, u32, uuidBytes } from '../bytes';
import { badFragment } from '../errors';
import { type Box, BoxReader, findBox, fullBox } from './boxes';
import type { ChunkBoxes } from './samples';

/** How the samples of a chunk are encrypted. */
export interface SampleEncryption {
  readonly ivSize: number;
  readonly hasSubsamples: boolean;
  /** Each sample's IV and subsample map, one after another. */
  readonly entries: Uint8Array;
  readonly entrySizes: readonly number[];
}

const PIFF_SAMPLE_ENCRYPTION = 'a2394f525a9b4f14a2446c427c648df4';
const OVERRIDE_FLAG = 0x1;
const SUBSAMPLES_FLAG = 0x2;
const IV_SIZES = [8, 16];
const FIRST_GROUP_OF_FRAGMENT = 0x10001;

/** Reads PIFF's box, CENC's `senc`, or the data that `saio` points at. Nothing, if it is clear. */
export function readEncryption(
  bytes: Uint8Array,
  boxes: ChunkBoxes,
  sampleCount: number,
): SampleEncryption | undefined {
  const piff = findBox(boxes.traf, PIFF_SAMPLE_ENCRYPTION);
  const source = findBox(boxes.traf, 'senc') ?? piff;
  if (sampleCount === 0) return undefined;
  if (!source) return readAuxiliaryData(bytes, boxes, sampleCount);

  const override = piff && readHead(new BoxReader(bytes, piff));
  const reader = new BoxReader(bytes, source);
  const { hasSubsamples, isClear } = readHead(reader);
  const count = reader.uint(4);
  if (isClear || count === 0 || reader.remaining === 0) return undefined;
  if (count !== sampleCount) throw badFragment(`it has ${count} IVs for ${sampleCount} samples`);
  const ivSizes = override?.ivSize ? [override.ivSize] : IV_SIZES;
  return measure(reader.take(reader.remaining), count, ivSizes, [hasSubsamples]);
}

/** The key that PIFF's box names in place of the track's. */
export function overridingKeyId(bytes: Uint8Array, traf: readonly Box[]): string | undefined {
  const piff = findBox(traf, PIFF_SAMPLE_ENCRYPTION);
  const head = piff && readHead(new BoxReader(bytes, piff));
  return head?.isClear ? undefined : head?.keyId;
}

/** `saiz`, `saio` and `senc`, for a place `offset` bytes after the start of `moof`. */
export function encryptionBoxes(encryption: SampleEncryption, offset: number): Uint8Array {
  const { entries, entrySizes, hasSubsamples } = encryption;
  const count = u32(entrySizes.length);
  const senc = fullBox('senc', 0, hasSubsamples ? SUBSAMPLES_FLAG : 0, count, entries);
  // `saiz` has one byte for a size. Past that, `senc` alone has to do.
  if (entrySizes.some((size) => size > 0xff)) return senc;
  const saiz = fullBox('saiz', 0, 0, [0], count, entrySizes);
  const saio = fullBox('saio', 0, 0, u32(1, offset + senc.length - entries.length));
  return concat([senc, saiz, saio]);
}

/** `sgpd` and `sbgp`, which overrule the init segment for a chunk. An `ivSize` of 0 says "clear". */
export function encryptionGroup(
  sampleCount: number,
  { ivSize, keyId }: { readonly ivSize: number; readonly keyId: string },
): Uint8Array[] {
  const entry = concat([[0, 0, ivSize ? 1 : 0, ivSize], uuidBytes(keyId)]);
  return [
    fullBox('sgpd', 1, 0, ascii('seig'), u32(entry.length, 1), entry),
    fullBox('sbgp', 0, 0, ascii('seig'), u32(1, sampleCount, FIRST_GROUP_OF_FRAGMENT)),
  ];
}

function readHead(reader: BoxReader): {
  hasSubsamples: boolean;
  isClear?: boolean;
  ivSize?: number;
  keyId?: string;
} {
  const flags = reader.uint(4);
  const hasSubsamples = (flags & SUBSAMPLES_FLAG) !== 0;
  if (!(flags & OVERRIDE_FLAG)) return { hasSubsamples };
  const isClear = reader.uint(3) === 0;
  return { hasSubsamples, isClear, ivSize: reader.uint(1), keyId: toUuid(reader.take(16)) };
}

function readAuxiliaryData(
  bytes: Uint8Array,
  { moof, traf }: ChunkBoxes,
  sampleCount: number,
): SampleEncryption | undefined {
  const [sizes, offsets] = ['saiz', 'saio'].map((type) => {
    const found = findBox(traf, type);
    return found && new BoxReader(bytes, found);
  });
  if (!sizes || !offsets) return undefined;
  const readVersion = (reader: BoxReader): number => {
    const version = reader.uint(1);
    if (reader.uint(3) & 0x1) reader.take(8); // The type of the data, and its parameter.
    return version;
  };
  readVersion(sizes);
  const defaultSize = sizes.uint(1);
  sizes.uint(4);
  let length = 0;
  for (let i = 0; i < sampleCount; i++) length += defaultSize || sizes.uint(1);
  const offsetSize = readVersion(offsets) ? 8 : 4;
  offsets.uint(4);
  const start = moof.start + offsets.uint(offsetSize);
  return measure(bytes.subarray(start, start + length), sampleCount, IV_SIZES, [true, false]);
}

/** Nothing states the size of an IV: the right one is that which uses up the entries exactly. */
function measure(
  entries: Uint8Array,
  count: number,
  ivSizes: readonly number[],
  subsampleChoices: readonly boolean[],
): SampleEncryption {
  for (const hasSubsamples of subsampleChoices) {
    for (const ivSize of ivSizes) {
      const entrySizes: number[] = [];
      let at = 0;
      while (entrySizes.length < count && at < entries.length) {
        const subsamples = (entries[at + ivSize] ?? 0) * 256 + (entries[at + ivSize + 1] ?? 0);
        const size = ivSize + (hasSubsamples ? 2 + 6 * subsamples : 0);
        entrySizes.push(size);
        at += size;
      }
      if (at === entries.length && entrySizes.length === count) {
        return { ivSize, hasSubsamples, entries, entrySizes };
      }
    }
  }
  throw badFragment('its encryption data fits neither 8-byte nor 16-byte IVs');
}
