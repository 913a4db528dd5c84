import { createCipheriv, createHash } from 'node:crypto';
import type { Sample } from '../media/track';
import { bytes, hex, u16, u32, zeros } from '../mp4/boxes';
import { keyFor } from './keys';

const BLOCK = 16;
const SLICE_NAL_TYPES = [1, 5];
/** Covers a slice's length, NAL header and slice header, which must stay readable. */
const CLEAR_SLICE_HEAD = 32;

export const CBCS_IV = hex('f0e1d2c3b4a5968778695a4b3c2d1e0f');
/** `cbcs` encrypts one block of video in ten, and all of the audio. */
export const CBCS_VIDEO_PATTERN = { encrypted: 1, skipped: 9 };

export interface Cipher {
  readonly scheme: 'cenc' | 'cbcs';
  readonly keyId: string;
  /** 0 where every sample uses `CBCS_IV`. */
  readonly ivSize: number;
  readonly isVideo: boolean;
}

export interface EncryptedRun {
  readonly cipher: Cipher;
  readonly samples: readonly Sample[];
  /** For each sample, its IV and (for video) its map of clear and encrypted bytes. */
  readonly records: readonly Buffer[];
}

interface Subsample {
  readonly clear: number;
  /** A view of the sample, to be encrypted in place. */
  readonly secret: Buffer;
}

/** The IVs follow from `seed`, so that a fragment is the same each time it is fetched. */
export function encryptSamples(
  clear: readonly Sample[],
  cipher: Cipher,
  seed: string,
): EncryptedRun {
  const key = hex(keyFor(cipher.keyId));
  const samples = clear.map((sample) => ({ ...sample, data: Buffer.from(sample.data) }));
  const records = samples.map(({ data }, index) => {
    const iv = createHash('sha256').update(`${seed} ${index}`).digest().subarray(0, cipher.ivSize);
    const subsamples = cipher.isVideo ? splitVideo(data) : [{ clear: 0, secret: data }];
    const secrets = subsamples.map(({ secret }) => secret);
    if (cipher.scheme === 'cenc') encryptCtr(secrets, key, iv);
    else secrets.forEach((secret) => encryptCbc(secret, key, cipher.isVideo));
    const map = subsamples.map(({ clear, secret }) => [u16(clear), u32(secret.length)]);
    return bytes(iv, cipher.isVideo && [u16(map.length), map]);
  });
  return { cipher, samples, records };
}

function splitVideo(sample: Buffer): Subsample[] {
  const subsamples: Subsample[] = [];
  for (let start = 0; start < sample.length;) {
    const size = 4 + sample.readUInt32BE(start);
    const isSlice = SLICE_NAL_TYPES.includes(sample.readUInt8(start + 4) & 0x1f);
    const blocks = isSlice ? Math.max(0, Math.floor((size - CLEAR_SLICE_HEAD) / BLOCK)) : 0;
    const clear = size - blocks * BLOCK;
    subsamples.push({ clear, secret: sample.subarray(start + clear, start + size) });
    start += size;
  }
  return subsamples;
}

/** One key stream runs through all the encrypted parts of a sample. */
function encryptCtr(secrets: readonly Buffer[], key: Buffer, iv: Buffer): void {
  const aes = createCipheriv('aes-128-ctr', key, bytes(iv, zeros(BLOCK - iv.length)));
  for (const secret of secrets) aes.update(secret).copy(secret);
}

/** The chain starts afresh in each part, and leaves a last partial block clear. */
function encryptCbc(secret: Buffer, key: Buffer, isVideo: boolean): void {
  const aes = createCipheriv('aes-128-cbc', key, CBCS_IV).setAutoPadding(false);
  const stride = BLOCK * (1 + (isVideo ? CBCS_VIDEO_PATTERN.skipped : 0));
  for (let at = 0; at + BLOCK <= secret.length; at += stride) {
    aes.update(secret.subarray(at, at + BLOCK)).copy(secret, at);
  }
}
