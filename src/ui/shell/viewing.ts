import { messageOf } from '../../core/model/errors';
import type { Seconds } from '../../core/model/units';
import type { PlayerSettings } from '../../core/player/options';
import type { Player } from '../../core/player/player';
import type { KeyPress } from '../../core/ports/keys';
import type { Platform } from '../../core/ports/platform';
import type { CatalogueItem } from '../catalogue/catalogue';
import type { Library } from '../catalogue/library';
import type { Warn } from '../json/fields';
import type { Context } from '../presenters/context';
import type { Diagnostics } from '../presenters/diagnostics';
import { PlaybackScreen } from '../screens/playback';
import type { ResumePoints } from '../storage/resume-points';
import type { SubtitleSettings } from '../storage/subtitle-settings';
import type { PlayOptions, Screen } from './app';
import { gate, type Gate } from './gate';
import { appError } from './hook-error';
import type { AppHooks } from './hooks';
import type { Navigator } from './navigator';
import { Preloader } from './preloader';
import type { Scope } from './scope';

/** Called when the player is first wanted, and again only if it rejects. */
export type LoadPlayer = (settings: Pick<PlayerSettings, 'resolve' | 'preload'>) => Promise<Player>;

interface ViewingOptions {
  readonly hooks: AppHooks;
  readonly loadPlayer: LoadPlayer;
  readonly navigator: Pick<Navigator, 'first' | 'player' | 'open' | 'uncover'>;
  readonly library: Pick<Library, 'playlistFor'>;
  readonly diagnostics: Pick<Diagnostics, 'follow' | 'toggle'>;
  readonly resumePoints: ResumePoints;
  readonly subtitleSettings: SubtitleSettings;
  readonly platform: Platform;
  readonly warn: Warn;
}

/** Fetches the player, and opens its screen on whatever is to be played. */
export class Viewing {
  player: Player | undefined;
  private loading: Promise<Player> | undefined;
  private screen: PlaybackScreen | undefined;
  /** The viewer's last choice, until the player has it. */
  private wanted: (PlayOptions & { readonly item: CatalogueItem }) | undefined;
  private resting: CatalogueItem | undefined;
  private readonly preloader: Preloader;
  private readonly gate: Gate;

  constructor(
    private readonly context: Context,
    private readonly options: ViewingOptions,
  ) {
    this.preloader = new Preloader(context);
    this.gate = gate(options.hooks, options.navigator);
    options.platform.on('suspend', () => this.preloader.cancel());
  }

  get notice(): string | undefined {
    return this.screen?.notice;
  }

  /** Fetches the player ahead of need. Call it once the first screen has been drawn. */
  prepare(): void {
    this.load().catch((error: unknown) => this.options.warn(messageOf(error)));
  }

  /** The focus is on this item's tile. Under a dialog, what has been fetched is left alone. */
  restOn(item: CatalogueItem | undefined, isSettled: boolean): void {
    const { player } = this;
    if (!player || !isSettled || item === this.resting) return;
    this.resting = item;
    if (item && !this.screen) this.preloader.restOn(player, this.resumed(item));
    else this.preloader.cancel();
  }

  /** A media key, from a screen that is open over the programme. */
  press(press: KeyPress): void {
    this.screen?.presenter.press(press);
  }

  play(item: CatalogueItem, options: PlayOptions): void {
    const { navigator } = this.options;
    const screen = (): Screen | Promise<Screen> =>
      this.player ? this.begin() : this.load().then(() => screen);
    this.wanted = { ...options, item };
    this.resting = undefined;
    this.preloader.handOver();
    if (!navigator.player) return navigator.open(screen, 'player', () => this.end());
    navigator.uncover(navigator.player);
    if (this.screen) this.begin();
  }

  private load(): Promise<Player> {
    const { hooks, diagnostics, platform, loadPlayer } = this.options;
    const { resolve, abandon } = this.gate;
    return (this.loading ??= loadPlayer({
      resolve: hooks.resolve && resolve,
      preload: hooks.preload,
    }).then(
      (player) => {
        diagnostics.follow((this.player = player));
        platform.on('suspend', abandon);
        player.on('transition', abandon);
        player.on('error', abandon);
        this.context.changed();
        return player;
      },
      (cause: unknown) => {
        this.loading = undefined;
        throw appError('DECODER_UNAVAILABLE', messageOf(cause), cause);
      },
    ));
  }

  private begin(): PlaybackScreen {
    const { wanted, options } = this;
    const player = this.player as Player;
    const app = options.navigator.player as Scope;
    const screen = (this.screen ??= new PlaybackScreen(this.context, {
      ...options,
      player,
      app,
      resolved: this.gate.resolved,
    }));
    if (!wanted) return screen;
    const { item, from, at, among } = wanted;
    const items = options.library.playlistFor(item, among).map((other) => this.resumed(other));
    const index = items.findIndex(({ id }) => id === item.id);
    items[index] = startingAt(item, from);
    this.wanted = undefined;
    player.playlist.set(items, index);
    screen.presenter.onAir.goTo(at);
    return screen;
  }

  private end(): void {
    const { screen } = this;
    this.screen = this.wanted = undefined;
    screen?.close();
  }

  private resumed(item: CatalogueItem): CatalogueItem {
    return startingAt(item, this.options.resumePoints.find(item.id)?.position);
  }
}

function startingAt(item: CatalogueItem, startPosition: Seconds | undefined): CatalogueItem {
  return startPosition === undefined || item.live ? item : { ...item, startPosition };
}
