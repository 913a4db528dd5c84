import { createCorePlayer } from './core/player/create-player';
import type { PlayerSettings, Ports } from './core/player/options';
import type { Player } from './core/player/player';
import { shakaDecoder } from './decoders/shaka';
import { detectPlatform, localStoragePersistence, systemClock, xhrLoader } from './platform';

export interface PlayerOptions extends PlayerSettings, Partial<Ports> {
  /** Where the picture goes. Sound alone needs none. */
  readonly video?: HTMLMediaElement;
}

/** Any `decoders` are asked before Shaka, which accepts every item. */
export function createPlayer(options: PlayerOptions = {}): Player {
  const ports = {
    decoders: [...(options.decoders ?? []), shakaDecoder(options.video)],
    clock: options.clock ?? systemClock,
    loader: options.loader ?? xhrLoader,
    persistence: options.persistence ?? localStoragePersistence(),
    platform: options.platform ?? detectPlatform(),
  };
  const player = createCorePlayer(ports, options);
  // A page that has muted its element, to be allowed to autoplay, must not be overruled.
  player.setVolume(options.video?.volume ?? 1);
  player.setMuted(options.video?.muted ?? false);
  return player;
}

export * from './core';
export { probeCapabilities } from './decoders/shaka';
export { detectPlatform, systemClock, xhrLoader, type PlatformOptions } from './platform';
