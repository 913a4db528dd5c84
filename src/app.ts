import type { Lightning } from '@lightningjs/sdk';
import type { MediaItem } from './core/model/media-item';
import type { Player } from './core/player/player';
import type { Persistence } from './core/ports/persistence';
import type { Platform } from './core/ports/platform';
import { detectPlatform, localStoragePersistence, systemClock, xhrLoader } from './platform';
import type * as Smp from './smp';
import type { CatalogueItem } from './ui/catalogue/catalogue';
import { readSettings } from './ui/config/settings';
import { addVideo, loadPlayerScript } from './ui/host/page';
import { playerPageClass, type PlayerPage } from './ui/host/player-page';
import type { SessionOptions } from './ui/host/session';
import { startApp } from './ui/host/start-app';
import { withSettingsFromUrl } from './ui/host/test-hooks';
import type { AppHooks } from './ui/shell/hooks';

export type {
  Catalogue,
  CatalogueItem,
  CatalogueRow,
  CatalogueSource,
  Markers,
} from './ui/catalogue/catalogue';
export type { Theme, ThemeFont } from './ui/config/theme';
export type { PlayerPage } from './ui/host/player-page';
export { Button, DialogView, Hero, PlaybackView, Row, Tile } from './ui/lightning/components';
export { useTheme } from './ui/lightning/view';
export type {
  ButtonModel,
  DialogModel,
  HeroModel,
  PlaybackModel,
  RowModel,
  TileModel,
} from './ui/presenters/models';

/** What the player is given by the app, and must use. */
export interface PlayerSetup {
  readonly video: HTMLVideoElement;
  readonly platform: Platform;
  readonly persistence: Persistence;
}

export interface AppOptions<Item extends CatalogueItem = CatalogueItem> extends AppHooks<Item> {
  /**
   * Makes the player, to give it policies, interceptors or analytics. `smp` is the `smp-tv` module,
   * which is loaded after the first screen: importing it would put Shaka in front of that screen.
   */
  readonly createPlayer?: (smp: typeof Smp, setup: PlayerSetup) => Player;
  /** Which decoder plays an item, as `resolve` left it. With nothing, the `decoder` setting decides. */
  decoder?(item: Item): 'shaka' | 'avplay' | undefined;
}

export interface PlayerPageOptions extends Omit<AppOptions, 'catalogue' | 'firstScreen' | 'link'> {
  /** As `appSettings` in `settings.json`. */
  readonly settings?: object;
  /** The viewer has gone back, or there is nothing more to play. */
  readonly onClose: () => void;
}

/** Returns the function that a Lightning app's `src/index.ts` exports by default. */
export function createApp<Item extends CatalogueItem = CatalogueItem>(
  options: AppOptions<Item> = {},
): (
  appSettings?: object,
  platformSettings?: { readonly testHooks?: boolean },
) => Lightning.Application {
  return (appSettings, platformSettings = {}) => {
    const given =
      platformSettings.testHooks === true ? withSettingsFromUrl(appSettings) : appSettings;
    return startApp(onThisPage(options, given), platformSettings);
  };
}

/** Returns a component with the player and its controls, for a page of an existing Lightning app. */
export function createPlayerPage(
  options: PlayerPageOptions,
): new (stage: Lightning.Stage) => PlayerPage {
  return playerPageClass(() => onThisPage(options, options.settings), options.onClose);
}

function onThisPage(hooks: AppOptions, appSettings: object | undefined): SessionOptions {
  const { createPlayer = (smp, setup) => smp.createPlayer(setup) } = hooks;
  const warn = (message: string): void => console.warn(`smp-tv: ${message}`);
  const settings = readSettings(appSettings, warn);
  const platform = detectPlatform({ keys: settings.keys });
  const setup = { video: addVideo(), platform, persistence: localStoragePersistence() };
  const accepts = (item: MediaItem): boolean =>
    (hooks.decoder?.(item as CatalogueItem) ?? settings.decoder) === 'avplay';
  return {
    ...setup,
    hooks,
    settings,
    warn,
    clock: systemClock,
    loader: xhrLoader,
    loadPlayer: (gate) =>
      loadPlayerScript().then(() => {
        const { SMP } = window as unknown as { SMP: typeof Smp };
        // However the app's own `createPlayer` calls it, the gate cannot be left out.
        const gated: typeof SMP.createPlayer = (own = {}) => {
          const { resolve = own.resolve, preload = own.preload } = gate;
          const decoders = [...(own.decoders ?? []), SMP.avplayDecoder({ accepts })];
          return SMP.createPlayer({ ...own, resolve, preload, decoders });
        };
        const player = createPlayer({ ...SMP, createPlayer: gated }, setup);
        return { player, cueDisplay: SMP.createSubtitleDisplay(setup.video) };
      }),
  };
}
