import { AUDIO_TRACKS, RUNGS } from '../media/ladder';
import type { Sample, Span, Track } from '../media/track';
import { encryptSamples, type Cipher, type EncryptedRun } from './encrypt';
import { keyFor, keyIdFor } from './keys';

export interface ProtectionOptions {
  /** `cbcs` is for DASH only. Default `cenc`. */
  readonly scheme?: 'cenc' | 'cbcs';
  /** For `cenc`. Default 8. */
  readonly ivSize?: 8 | 16;
  /** Which boxes carry the IVs of a Smooth fragment. Default `piff`. */
  readonly smoothBoxes?: 'piff' | 'cenc' | 'both';
  /** Gives each rung and each language its own key, in that order. */
  readonly keyPerTrack?: boolean;
  /** Seconds between changes of key. */
  readonly rotateEvery?: number;
  /** Where Smooth puts the header of each new key: `uuid` is PIFF's box. Default `pssh`. */
  readonly smoothHeaders?: 'manifest' | 'pssh' | 'uuid';
  /** How a Smooth fragment names its key, where there are several. Default `override`. */
  readonly smoothKeyIds?: 'override' | 'seig' | 'none';
  /** Seconds left clear at the start. DASH only. */
  readonly clearLead?: number;
  /** Leaves the audio clear. A Smooth manifest has no way to say so. */
  readonly clearAudio?: boolean;
}

const TRACK_IDS = Object.keys({ ...RUNGS, ...AUDIO_TRACKS });

/** Decides which key, if any, protects each fragment of a stream. */
export class Protection {
  readonly scheme: Cipher['scheme'];
  readonly smoothBoxes: 'piff' | 'cenc' | 'both';
  readonly smoothHeaders: ProtectionOptions['smoothHeaders'];
  readonly smoothKeyIds: ProtectionOptions['smoothKeyIds'];
  readonly keyPerTrack: boolean;
  readonly rotates: boolean;
  readonly hasClearLead: boolean;
  readonly needsDash: boolean;
  private readonly rotation: number;

  constructor(private readonly options: ProtectionOptions) {
    this.scheme = options.scheme ?? 'cenc';
    this.smoothBoxes = options.smoothBoxes ?? 'piff';
    this.keyPerTrack = options.keyPerTrack ?? false;
    const { rotateEvery = 0 } = options;
    this.rotates = rotateEvery > 0;
    this.rotation = this.rotates ? rotateEvery : Infinity;
    this.hasClearLead = !!options.clearLead;
    this.needsDash = this.scheme === 'cbcs' || this.hasClearLead;
    this.smoothHeaders = this.rotates ? (options.smoothHeaders ?? 'pssh') : 'manifest';
    const hasSeveral = this.rotates || this.keyPerTrack;
    this.smoothKeyIds = hasSeveral ? (options.smoothKeyIds ?? 'override') : 'none';
  }

  /** Text is always clear. */
  covers({ type }: Track): boolean {
    return type === 'video' || (type === 'audio' && !this.options.clearAudio);
  }

  keyIdAt(track: Track, second: number): string {
    const trackNumber = this.keyPerTrack ? TRACK_IDS.indexOf(track.id) + 1 : 0;
    return keyIdFor(trackNumber, Math.floor(second / this.rotation));
  }

  /** Every key that these tracks use from their start until `end`, by key id. */
  keysOf(tracks: readonly Track[], end = 0): Record<string, string> {
    const keys: Record<string, string> = {};
    for (let second = 0; second === 0 || second < end; second += this.rotation) {
      for (const track of tracks.filter((one) => this.covers(one))) {
        const keyId = this.keyIdAt(track, second);
        keys[keyId] = keyFor(keyId);
      }
    }
    return keys;
  }

  cipherAt(track: Track, second: number): Cipher {
    const { scheme } = this;
    return {
      scheme,
      keyId: this.keyIdAt(track, second),
      ivSize: scheme === 'cbcs' ? 0 : (this.options.ivSize ?? 8),
      isVideo: track.type === 'video',
    };
  }

  /** Gives nothing during the clear lead. */
  encrypt(track: Track, { start }: Span, samples: readonly Sample[]): EncryptedRun | undefined {
    if (start < (this.options.clearLead ?? 0)) return undefined;
    return encryptSamples(samples, this.cipherAt(track, start), `${track.id} ${start}`);
  }
}
