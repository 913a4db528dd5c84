import { createCorePlayer } from './core/player/create-player';
import type { PlayerSettings, Ports } from './core/player/options';
import type { Player } from './core/player/player';
import { shakaDecoder } from './decoders/shaka';
import { followVolume } from './media/element/volume';
import { detectPlatform, localStoragePersistence, systemClock, xhrLoader } from './platform';

export interface PlayerOptions extends PlayerSettings, Partial<Ports> {
  /** Where the picture goes. Sound alone needs none. */
  readonly video?: HTMLMediaElement;
}

/** Any `decoders` are asked before Shaka, which accepts every item. */
export function createPlayer(options: PlayerOptions = {}): Player {
  const platform = options.platform ?? detectPlatform();
  const ports = {
    decoders: [...(options.decoders ?? []), shakaDecoder(platform.device, options.video)],
    clock: options.clock ?? systemClock,
    loader: options.loader ?? xhrLoader,
    persistence: options.persistence ?? localStoragePersistence(),
    platform,
  };
  const player = createCorePlayer(ports, options);
  if (options.video) shareVolume(options.video, player);
  return player;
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
export { probeCapabilities } from './decoders/shaka';
export { detectPlatform, systemClock, xhrLoader, type PlatformOptions } from './platform';
export {
  createSubtitleDisplay,
  type SubtitleDisplay,
  type SubtitleDisplaySettings,
} from './subtitles/drawing/subtitle-display';
