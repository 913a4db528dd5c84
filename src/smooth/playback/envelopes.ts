import { isBare } from '../drm/envelope';
import { badFragment, SmoothError } from '../errors';
import type { Envelope } from '../manifest/model';
import type { ManifestSource } from './manifest-source';

interface Opener extends Envelope {
  key?: Promise<CryptoKey>;
}

const KEY_BYTES = 16;
/** How many of a live channel's keys are remembered, for a viewer who goes back. */
const KEPT = 16;

/** Decrypts whole fragments. */
export class Envelopes {
  /** The one that last worked, and then the others from the newest. */
  private openers: Opener[];
  private readonly subtle: SubtleCrypto;

  constructor(
    first: Envelope,
    private readonly source: ManifestSource,
    subtle: SubtleCrypto | undefined,
  ) {
    if (!subtle) {
      throw new SmoothError(
        'DRM_INSECURE_CONTEXT',
        'The stream has AES-128 envelope encryption, which needs WebCrypto and so a secure context. Serve the app over HTTPS or from localhost, or package it.',
      );
    }
    this.subtle = subtle;
    const opener = { ...first };
    this.openers = [opener];
    // The first fragments need not wait for the key, and will tell if it cannot be had.
    this.keyOf(opener).catch(() => undefined);
  }

  /** Takes note of the header of a refreshed manifest. */
  add(envelope: Envelope): void {
    const idOf = ({ keyUrl, iv }: Envelope): string => keyUrl + Array.from(iv).join();
    if (this.openers.some((opener) => idOf(opener) === idOf(envelope))) return;
    this.openers.splice(1, 0, { ...envelope });
    this.openers = this.openers.slice(0, KEPT);
  }

  /** Nothing says where a live channel changed its key, so each is tried until MP4 comes out. */
  open(fragment: Uint8Array, untried = this.openers): Promise<Uint8Array> {
    const [opener] = untried;
    if (isBare(fragment)) return Promise.resolve(fragment);
    if (!opener) {
      return Promise.reject(badFragment('it is damaged, or its AES-128 envelope has another key'));
    }
    const cipher = { name: 'AES-CBC', iv: opener.iv as BufferSource };
    return this.keyOf(opener)
      .then((key) => this.subtle.decrypt(cipher, key, fragment as BufferSource).catch(() => []))
      .then((decrypted) => {
        const bytes = new Uint8Array(decrypted);
        if (!isBare(bytes)) return this.open(fragment, untried.slice(1));
        this.openers = [opener].concat(this.openers.filter((other) => other !== opener));
        return bytes;
      });
  }

  private keyOf(opener: Opener): Promise<CryptoKey> {
    if (opener.key) return opener.key;
    const key = this.source.fetch(opener.keyUrl, 'KEY').then((bytes) => {
      if (bytes.length !== KEY_BYTES) {
        throw new SmoothError(
          'DRM_LICENSE_REFUSED',
          `The key server sent ${bytes.length} bytes, where an AES-128 key has ${KEY_BYTES}. Check the token and the key URL.`,
        );
      }
      return this.subtle.importKey('raw', bytes as BufferSource, { name: 'AES-CBC' }, false, [
        'decrypt',
      ]);
    });
    key.catch(() => (opener.key = undefined));
    return (opener.key = key);
  }
}
