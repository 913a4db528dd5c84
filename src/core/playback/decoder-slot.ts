import { PlayerError } from '../model/errors';
import type { MediaItem } from '../model/media-item';
import type { AnyDecoder, DecoderProvider } from '../ports/decoder';
import type { Events } from '../ports/events';
import { maskUrl } from '../utilities/mask';
import { fitted, nearestSpeed, type FittedDecoder } from './capabilities';

type Provider = DecoderProvider<AnyDecoder>;

/** Holds the one decoder that a TV can spare, and the settings that outlive it. */
export class DecoderSlot {
  volume = 1;
  muted = false;
  private wantedSpeed = 1;
  private held: (FittedDecoder & { readonly provider: Provider }) | undefined;

  constructor(
    private readonly registry: readonly Provider[],
    private readonly events: Events,
  ) {}

  /** The app's speed, as nearly as the decoder can give it. */
  get speed(): number {
    return nearestSpeed(this.wantedSpeed, this.held?.speeds);
  }

  providerFor(item: MediaItem): Provider {
    const provider = this.registry.find((candidate) => candidate.accepts(item));
    if (provider) return provider;
    const url = maskUrl(item.url);
    throw new PlayerError('UNSUPPORTED_FORMAT', `No decoder accepts ${url}.`, { url });
  }

  /** Whether `take` would have to release another provider's decoder. */
  isTakenFrom(provider: Provider): boolean {
    return this.held !== undefined && this.held.provider !== provider;
  }

  take(provider: Provider): FittedDecoder {
    if (this.held?.provider === provider) return this.held;
    this.release();
    this.held = { ...fitted(provider.create()), provider };
    this.held.decoder.setVolume(this.volume, this.muted);
    return this.held;
  }

  setSpeed(speed: number): void {
    this.wantedSpeed = speed;
  }

  setVolume(volume: number, muted: boolean): void {
    if (volume !== this.volume || muted !== this.muted)
      this.events.emit('volume', { volume, muted });
    this.volume = volume;
    this.muted = muted;
    this.held?.decoder.setVolume(volume, muted);
  }

  release(): void {
    this.held?.decoder.release();
    this.held = undefined;
  }
}
