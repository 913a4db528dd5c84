import { PlayerError } from '../model/errors';
import type { MediaItem } from '../model/media-item';
import type { Decoder, DecoderProvider } from '../ports/decoder';
import { maskUrl } from '../utilities/mask';
import { ClippedDecoder } from './clipped-decoder';

/** Holds the one decoder that a TV can spare, and the settings that outlive it. */
export class DecoderSlot {
  speed = 1;
  volume = 1;
  muted = false;
  private held: { readonly provider: DecoderProvider; readonly decoder: Decoder } | undefined;

  constructor(private readonly registry: readonly DecoderProvider[]) {}

  providerFor(item: MediaItem): DecoderProvider {
    const provider = this.registry.find((candidate) => candidate.accepts(item));
    if (provider) return provider;
    const url = maskUrl(item.url);
    throw new PlayerError('UNSUPPORTED_FORMAT', `No decoder accepts ${url}.`, { url });
  }

  /** Whether `take` would have to release another provider's decoder. */
  isTakenFrom(provider: DecoderProvider): boolean {
    return this.held !== undefined && this.held.provider !== provider;
  }

  take(provider: DecoderProvider): Decoder {
    if (this.held?.provider === provider) return this.held.decoder;
    this.release();
    const decoder = new ClippedDecoder(provider.create());
    this.held = { provider, decoder };
    this.setVolume(this.volume, this.muted);
    return decoder;
  }

  setVolume(volume: number, muted: boolean): void {
    this.volume = volume;
    this.muted = muted;
    this.held?.decoder.setVolume(volume, muted);
  }

  release(): void {
    this.held?.decoder.release();
    this.held = undefined;
  }
}
