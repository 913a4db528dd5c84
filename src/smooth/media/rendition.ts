import { concat, toHex, totalLength } from '../bytes';
import { lacksParameterSets, withParameterSets } from '../codecs/codecs';
import { checkLimit } from '../limits';
import type { QualityLevel } from '../manifest/model';
import { decodeText } from '../text/decode-text';
import { placeTtml, type TextPlacement } from '../text/ttml';
import { initSegment, type TrackEncryption, type TrackSetup } from './init-segment';
import type { Chunk, Fragment } from './read-fragment';
import { encryptionGroup } from './sample-encryption';
import { writeFragment } from './write-fragment';

/**
 * Turns the fragments of one quality level into MSE segments.
 *
 * The manifest does not give the size of the IVs, and may not give the video's parameter sets. So
 * the init segment starts as a guess, and is corrected by the first fragment that shows otherwise.
 */
export class Rendition {
  private built?: Uint8Array;

  constructor(private setup: TrackSetup) {}

  /** The same object until it changes. Nothing, while the parameter sets are unknown. */
  get init(): Uint8Array | undefined {
    if (!lacksParameterSets(this.setup.level)) this.built ??= initSegment(this.setup);
    return this.built;
  }

  /** Follows a live encoder that comes back with other settings. */
  reconfigure(level: QualityLevel): void {
    const data = toHex(level.codecPrivateData);
    if (level.codec && data && data !== toHex(this.setup.level.codecPrivateData)) {
      this.change({ level });
    }
  }

  /**
   * `appendedInit` is the init segment that goes before it. If that is wrong, the right one is put
   * in. `keyId` is for a fragment that does not name its own.
   */
  toSegment(
    { chunks }: Fragment,
    placement: TextPlacement,
    appendedInit: Uint8Array | undefined,
    keyId?: string,
  ): Uint8Array<ArrayBuffer> {
    const { kind, timescale } = this.setup;
    const isText = kind === 'subtitles';
    const firstWithSamples = chunks.find(({ samples }) => samples.length > 0);
    if (firstWithSamples && !isText) this.learnFrom(firstWithSamples, keyId);
    const placed = chunks.map((chunk) =>
      isText ? placeText(chunk, placement) : this.withOwnEncryption(chunk, keyId),
    );
    return writeFragment(placed, {
      decodeTime: Math.max(0, Math.round(placement.position * timescale)),
      duration: placement.duration * timescale,
      isVideo: kind === 'video',
      prefix: this.init === appendedInit ? undefined : this.init,
    });
  }

  private learnFrom(chunk: Chunk, usualKeyId: string | undefined): void {
    const { level, encryption } = this.setup;
    if (lacksParameterSets(level)) {
      const sample = chunk.data[0]?.subarray(0, chunk.samples[0]?.size);
      this.change({ level: withParameterSets(level, sample ?? new Uint8Array(0)) });
    }
    const own = !encryption?.isFixed && this.otherEncryption(chunk, usualKeyId);
    if (own) this.change({ encryption: own });
  }

  private withOwnEncryption(chunk: Chunk, usualKeyId: string | undefined): Chunk {
    const own = this.setup.encryption?.isFixed && this.otherEncryption(chunk, usualKeyId);
    if (!own || chunk.keys?.groupKeyIds.length) return chunk;
    return { ...chunk, groupBoxes: encryptionGroup(chunk.samples.length, own) };
  }

  /** How a chunk is encrypted, if not as the init segment says. */
  private otherEncryption(
    chunk: Chunk,
    usualKeyId: string | undefined,
  ): TrackEncryption | undefined {
    const { encryption } = this.setup;
    if (!encryption) return undefined;
    const ivSize = chunk.encryption?.ivSize ?? 0;
    const keyId = chunk.keys?.keyId ?? usualKeyId ?? encryption.keyId;
    const isSame = ivSize === encryption.ivSize && keyId === encryption.keyId;
    return isSame ? undefined : { ...encryption, ivSize, keyId };
  }

  private change(changes: Partial<TrackSetup>): void {
    this.setup = { ...this.setup, ...changes };
    this.built = undefined;
  }
}

/** Each sample is a TTML document, or is empty where nothing is said. */
function placeText(chunk: Chunk, placement: TextPlacement): Chunk {
  checkLimit('bytes in a subtitle fragment', totalLength(chunk.data));
  const bytes = concat(chunk.data);
  const data: Uint8Array[] = [];
  let offset = 0;
  const samples = chunk.samples.map((sample) => {
    const ttml = decodeText(bytes.subarray(offset, (offset += sample.size)));
    const placed = new TextEncoder().encode(
      ttml.indexOf('<') < 0 ? '' : placeTtml(ttml, placement),
    );
    data.push(placed);
    return { ...sample, size: placed.length };
  });
  return { samples, data: [concat(data)] };
}
