import type { ErrorCode } from '../../core/model/errors';
import type { MediaItem } from '../../core/model/media-item';
import type { Player } from '../../core/player/player';
import type { Catalogue, CatalogueItem } from '../catalogue/catalogue';
import type { Programme } from '../catalogue/schedule';
import type { ResumeStore } from '../storage/resume-points';
import type { App, Screen } from './app';

type Later<Value> = Value | PromiseLike<Value>;

/** A `PlayerError`, or with the code `HOOK_FAILED`, the failure of a hook or a screen. */
export interface AppError {
  readonly code: ErrorCode | 'HOOK_FAILED';
  readonly message: string;
  readonly status?: number;
  /** What the app's own code threw. */
  readonly cause?: unknown;
}

export interface OwnButton {
  readonly label: string;
  select(app: App): unknown;
}

/** What is left out stays as the app would have had it. */
export interface ErrorWording {
  readonly title?: string;
  readonly message?: string;
  readonly smallPrint?: string;
  /** When one of your own gives `true`, now or later, what failed is tried again. */
  readonly buttons?: readonly ('retry' | 'back' | OwnButton)[];
}

/** Those after `gap` stand on the right. */
export type PlayerButton =
  | 'playPause'
  | 'skipBack'
  | 'skipForward'
  | 'restart'
  | 'goLive'
  | 'skipIntro'
  | 'next'
  | 'gap'
  | 'channels'
  | 'options'
  | 'diagnostics'
  | OwnButton;

/** The app's decisions. Each has a default. `Item` is an item as your back end gives it. */
export interface AppHooks<Item extends CatalogueItem = CatalogueItem> {
  /** The app's own back end, in place of the JSON file that `settings.json` names. */
  readonly catalogue?: () => Promise<Catalogue<Item>>;
  /** By default, `homeScreen()`. */
  readonly firstScreen?: Screen;
  /** OK on a tile. By default, `app.play(item, { among })`. */
  select?(item: Item, app: App, among: readonly Item[]): unknown;
  /** What a deep link names. With nothing, the id is looked up in the catalogue. */
  link?(id: string, app: App): Later<Item | Screen | undefined>;
  /**
   * The gate before every start. It gives the item to play, or throws. After the viewer has been
   * asked something, giving nothing leaves the player. A preload that would ask is declined.
   */
  resolve?(
    item: Item,
    context: { readonly reason: 'play' | 'preload' | 'expired'; readonly app: App },
  ): Later<(MediaItem & Pick<CatalogueItem, 'markers'>) | undefined>;
  /** What resting on a tile, and the end of a programme, may fetch ahead. By default, `all`. */
  readonly preload?: 'all' | 'without-license' | 'off';
  /** The programmes of a channel that overlap a few hours, for the guide and for now and next. */
  schedule?(channel: Item, from: Date, to: Date, app: App): Later<readonly Programme[]>;
  /** By default, the TV's own storage. */
  readonly resumePoints?: ResumeStore;
  describeError?(error: AppError, app: App): ErrorWording | undefined;
  /** Asked at each drawing of the controls, with the buttons that they would have. */
  playerButtons?(
    buttons: readonly PlayerButton[],
    context: { readonly item: Item; readonly player: Player; readonly app: App },
  ): readonly PlayerButton[];
}
