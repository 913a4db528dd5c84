import type { MediaItem } from '../core/model/media-item';
import type { Seconds } from '../core/model/units';
import { createCorePlayer } from '../core/player/create-player';
import type { PlayerSettings, Ports } from '../core/player/options';
import type { Player } from '../core/player/player';
import { EventRecorder } from './event-recorder';
import { FakeClock } from './fake-clock';
import { FakeDecoder } from './fake-decoder';
import type { LinkShape } from './fake-link';
import { FakeLoader } from './fake-loader';
import { FakePersistence } from './fake-persistence';
import { FakePlatform } from './fake-platform';
import { FakeStream, type FakeStreamOptions } from './fake-stream';

export const FAKE_URL = 'https://cdn.test/film/manifest.mpd';

/** A real player, and the fakes that it runs on. */
export interface PlayerRig {
  readonly player: Player;
  readonly decoder: FakeDecoder;
  readonly clock: FakeClock;
  readonly loader: FakeLoader;
  readonly platform: FakePlatform;
  readonly persistence: FakePersistence;
  /** What the player has said since `build` returned. */
  readonly events: EventRecorder;
}

/** Any `decoders` are asked before the fake one. */
type RigOptions = PlayerSettings &
  Partial<Pick<PlayerRig, 'clock' | 'platform' | 'persistence'> & Pick<Ports, 'decoders'>>;

export class PlayerBuilder {
  private options: RigOptions = {};
  private stream: FakeStreamOptions = {};
  private readonly streamsByUrl = new Map<string, FakeStream>();
  private link: LinkShape | undefined;
  private item: Partial<MediaItem> = {};
  private loads = false;
  private pauses = false;

  withOptions(options: RigOptions): this {
    this.options = { ...this.options, ...options };
    return this;
  }

  /** Describes the stream at one URL, or at every other. */
  withStream(stream: FakeStreamOptions, url?: string): this {
    if (url === undefined) this.stream = { ...this.stream, ...stream };
    else this.streamsByUrl.set(url, new FakeStream(stream));
    return this;
  }

  /** Adds to the item that `playing` loads. */
  withItem(item: Partial<MediaItem>): this {
    this.item = { ...this.item, ...item };
    return this;
  }

  /**
   * Makes the decoder fetch everything, so that retries, failover and adaptation run for real.
   * Requests are asynchronous: nothing plays until `await clock.elapse(…)`.
   */
  overNetwork(link: LinkShape = {}): this {
    this.link = link;
    return this;
  }

  playing(stream: FakeStreamOptions = {}): this {
    this.loads = true;
    return this.withStream(stream);
  }

  playingLive(stream: FakeStreamOptions & { readonly window: Seconds }): this {
    return this.playing(stream);
  }

  paused(): this {
    this.loads = this.pauses = true;
    return this;
  }

  build(): PlayerRig {
    const { clock = new FakeClock(), platform = new FakePlatform(), ...rest } = this.options;
    const { persistence = new FakePersistence(), decoders: own = [], ...settings } = rest;
    const usual = new FakeStream(this.stream);
    const streamFor = ({ url }: MediaItem): FakeStream => this.streamsByUrl.get(url) ?? usual;
    const decoder = new FakeDecoder({ clock, streamFor, overNetwork: this.link !== undefined });
    const loader = new FakeLoader(clock, (request) =>
      (decoder.source ? streamFor(decoder.source.item) : usual).reply(request, clock.now()),
    );
    loader.link.shape = this.link ?? {};
    const decoders = [...own, decoder];
    const ports = { decoders, clock, loader: loader.load, persistence, platform };
    const player = createCorePlayer(ports, settings);
    if (this.loads) {
      player.load({ url: FAKE_URL, ...this.item });
      clock.advance(0);
    }
    if (this.pauses) player.pause();
    const events = new EventRecorder(player);
    return { player, decoder, clock, loader, platform, persistence, events };
  }
}

export function aPlayer(): PlayerBuilder {
  return new PlayerBuilder();
}
