import { createCorePlayer } from './core/player/create-player';
import type { PlayerSettings, Ports } from './core/player/options';
import type { Player } from './core/player/player';
import type { AnyDecoder, BaseDecoder, DecoderProvider } from './core/ports/decoder';
import { avplayProvider, pageSurface } from './decoders/avplay';
import type { AvplayOptions, Host, Webapis } from './decoders/avplay';
import { parseWebVtt, shakaDecoder } from './decoders/shaka';
import { inTurn } from './media/element/element';
import { followVolume } from './media/element/volume';
import { formatOfUrl } from './media/manifest/format';
import { manifestUrl } from './media/manifest/open';
import { detectPlatform, localStoragePersistence, systemClock, xhrLoader } from './platform';

export interface PlayerOptions extends PlayerSettings, Partial<Ports> {
  /** Where the picture goes. Sound alone needs none. */
  readonly video?: HTMLMediaElement;
}

/** By `create`, which a copy of the provider shares. */
const hostTakers = new WeakMap<() => AnyDecoder, (host: Host) => void>();

/** Any `decoders` are asked before Shaka, which accepts every item. */
export function createPlayer(options: PlayerOptions = {}): Player {
  const platform = options.platform ?? detectPlatform();
  // The element runs in real time, whichever clock the player is given.
  const shaka = shakaDecoder(platform.device, systemClock, options.video);
  const ports = {
    decoders: [...(options.decoders ?? []), shaka],
    clock: options.clock ?? systemClock,
    loader: options.loader ?? xhrLoader,
    persistence: options.persistence ?? localStoragePersistence(),
    platform,
  };
  for (const provider of ports.decoders) {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only a key
    hostTakers.get(provider.create)?.(avplayHost({ ...ports, video: options.video }));
  }
  const player = createCorePlayer(ports, options);
  if (options.video) shareVolume(options.video, player);
  return player;
}

/**
 * Samsung's native player, for one player's `decoders`. Where the page has no `webapis.avplay`, or
 * AVPlay cannot serve an item, it leaves the item to Shaka.
 */
export function avplayDecoder(options?: AvplayOptions): DecoderProvider<BaseDecoder> {
  let host: Host | undefined;
  const provider = avplayProvider(() => (host ??= avplayHost({})), options);
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only a key
  hostTakers.set(provider.create, (given) => (host = given));
  return provider;
}

function avplayHost({ video, clock = systemClock, platform }: PlayerOptions): Host {
  return {
    ...{ clock, manifestUrl, formatOfUrl, parseWebVtt },
    platform: platform ?? detectPlatform(),
    surface: pageSurface(video),
    webapis: () => (window as { webapis?: Webapis }).webapis,
    inTurn: (step) => (video ? inTurn(video, clock, step) : Promise.resolve(step())),
  };
}

/** A page that has muted its element, say to be allowed to autoplay, must not be overruled. */
function shareVolume(video: HTMLMediaElement, player: Player): void {
  const stopFollowing = followVolume(video, player);
  const release = player.release.bind(player);
  player.release = () => {
    stopFollowing();
    release();
  };
}

export * from './core';
export type { AvplayOptions };
export { probeCapabilities } from './decoders/shaka';
export { detectPlatform, systemClock, xhrLoader, type PlatformOptions } from './platform';
export {
  createSubtitleDisplay,
  type SubtitleDisplay,
  type SubtitleDisplaySettings,
} from './subtitles/drawing/subtitle-display';
