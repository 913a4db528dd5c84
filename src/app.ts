import type { Lightning } from '@lightningjs/sdk';
import type { Player } from './core/player/player';
import type { Persistence } from './core/ports/persistence';
import type { Platform } from './core/ports/platform';
import { detectPlatform, localStoragePersistence, systemClock, xhrLoader } from './platform';
import type * as Smp from './smp';
import type { CatalogueSource } from './ui/catalogue/catalogue';
import { readSettings } from './ui/config/settings';
import { loadPlayerScript } from './ui/host/page';
import { startApp } from './ui/host/start-app';
import { withSettingsFromUrl } from './ui/host/test-hooks';

export type {
  Catalogue,
  CatalogueItem,
  CatalogueRow,
  CatalogueSource,
} from './ui/catalogue/catalogue';
export type { Theme, ThemeFont } from './ui/config/theme';
export type {
  ButtonModel,
  DialogModel,
  HeroModel,
  PlaybackModel,
  RowModel,
  TileModel,
} from './ui/presenters/models';
export { Hero } from './ui/views/home/hero';
export { Row } from './ui/views/home/row';
export { Tile } from './ui/views/home/tile';
export { Button } from './ui/views/parts/button';
export { DialogView } from './ui/views/parts/dialog-view';
export { PlaybackView } from './ui/views/playback/playback-view';
export { useTheme } from './ui/views/view';

/** What the player is given by the app, and must use. */
export interface PlayerSetup {
  readonly video: HTMLVideoElement;
  readonly platform: Platform;
  readonly persistence: Persistence;
}

export interface AppOptions {
  /** The app's own back end, in place of the JSON file that `settings.json` names. */
  readonly catalogue?: CatalogueSource;
  /**
   * Makes the player, to give it policies, interceptors or analytics. `smp` is the `smp-tv` module,
   * which is loaded after the first screen: importing it would put Shaka in front of that screen.
   */
  readonly createPlayer?: (smp: typeof Smp, setup: PlayerSetup) => Player;
}

/** Returns the function that a Lightning app's `src/index.ts` exports by default. */
export function createApp(
  options: AppOptions = {},
): (
  appSettings?: object,
  platformSettings?: { readonly testHooks?: boolean },
) => Lightning.Application {
  const { catalogue, createPlayer = (smp, setup) => smp.createPlayer(setup) } = options;
  const warn = (message: string): void => console.warn(`smp-tv: ${message}`);

  return (appSettings, platformSettings = {}) => {
    const given =
      platformSettings.testHooks === true ? withSettingsFromUrl(appSettings) : appSettings;
    const settings = readSettings(given, warn);
    const platform = detectPlatform({ keys: settings.keys });
    const persistence = localStoragePersistence();
    return startApp({
      settings,
      platformSettings,
      platform,
      persistence,
      catalogue,
      warn,
      clock: systemClock,
      loader: xhrLoader,
      loadPlayer: (video) =>
        loadPlayerScript().then(() => {
          const { SMP } = window as unknown as { SMP: typeof Smp };
          const player = createPlayer(SMP, { video, platform, persistence });
          return { player, cueDisplay: SMP.createSubtitleDisplay(video) };
        }),
    });
  };
}
