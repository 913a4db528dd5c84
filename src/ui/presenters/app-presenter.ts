import { messageOf, PlayerError } from '../../core/model/errors';
import type { Seconds } from '../../core/model/units';
import type { Player } from '../../core/player/player';
import type { Clock } from '../../core/ports/clock';
import type { Persistence } from '../../core/ports/persistence';
import type { Platform } from '../../core/ports/platform';
import type { KeyPress, RemoteKey } from '../../core/ports/keys';
import type {
  Catalogue,
  CatalogueItem,
  CatalogueRow,
  CatalogueSource,
} from '../catalogue/catalogue';
import { CatalogueIndex } from '../catalogue/catalogue-index';
import type { Strings } from '../config/strings';
import type { Warn } from '../json/fields';
import { ResumePoints } from '../storage/resume-points';
import type { Context, Focusable } from './context';
import { Diagnostics } from './diagnostics';
import type { Question } from './dialog';
import { Dialog } from './dialog';
import { HomePresenter } from './home/home-presenter';
import { Preloader } from './home/preloader';
import type { AppModel, Target } from './models';
import { PlaybackPresenter } from './playback/playback-presenter';
import { catalogueFailure, exitQuestion, playbackFailure, resumeQuestion } from './questions';
import { Status } from './status';
import { Voice } from './voice';

/** A held one of these would otherwise carry on into whatever its first press opened. */
const NEVER_REPEATED: readonly RemoteKey[] = ['ok', 'back', 'playPause', 'stop', 'info', 'blue'];

export interface AppPresenterOptions {
  readonly name: string;
  readonly strings: Strings;
  readonly clock: Clock;
  readonly platform: Platform;
  readonly persistence: Persistence;
  readonly catalogue: CatalogueSource;
  /** Called when the player is first wanted, and again only if it rejects. */
  readonly loadPlayer: () => Promise<Player>;
  readonly warn: Warn;
  /** `view()` has something new. */
  readonly onChange: () => void;
}

/** Decides which screen is showing, and gives it the input. */
export class AppPresenter {
  readonly diagnostics: Diagnostics;
  player: Player | undefined;
  private readonly context: Context;
  private readonly status: Status;
  private readonly voice: Voice;
  private readonly preloader: Preloader;
  private readonly resumePoints: ResumePoints;
  private catalogue: CatalogueIndex | undefined;
  private home: HomePresenter | undefined;
  private playback: PlaybackPresenter | undefined;
  private dialog: Dialog | undefined;
  private loadingPlayer = false;
  /** What the viewer chose before the player had arrived. */
  private awaitingPlayer: (() => void) | undefined;
  private linkedId: string | undefined;

  constructor(private readonly options: AppPresenterOptions) {
    const { clock, strings, platform, persistence } = options;
    this.context = { clock, strings, changed: () => this.changed() };
    this.status = new Status(this.context);
    this.voice = new Voice(clock, platform);
    this.preloader = new Preloader(this.context);
    this.diagnostics = new Diagnostics(this.context, platform.device);
    this.resumePoints = new ResumePoints(persistence);
    this.linkedId = platform.launchId();
    platform.on('key', (press) => this.press(press));
    platform.on('deepLink', ({ id }) => this.followLink(id));
    platform.on('network', () => this.changed());
    platform.on('suspend', () => this.preloader.cancel());
    platform.on('resume', () => this.changed());
    this.loadCatalogue();
  }

  /** Fetches the player ahead of need. Call it once the first screen has been drawn. */
  preparePlayer(): void {
    if (this.player || this.loadingPlayer) return;
    this.loadingPlayer = true;
    this.options.loadPlayer().then(
      (player) => this.onPlayer(player),
      (cause: unknown) => this.onNoPlayer(cause),
    );
  }

  point(target: Target): void {
    this.focused?.point(target);
    this.changed();
  }

  click(target: Target): void {
    const { focused, playback } = this;
    const hit = focused?.point(target) && target.kind !== 'timeline';
    if (hit) focused?.press({ key: 'ok', repeat: false });
    else if (focused === playback) playback?.click(target);
    this.changed();
  }

  wheel(key: 'up' | 'down'): void {
    if (this.playback && !this.dialog) this.playback.wheel(key);
    else this.focused?.press({ key, repeat: false });
    this.changed();
  }

  view(): AppModel {
    const { home, playback, dialog } = this;
    return {
      home: playback ? undefined : home?.view(!dialog),
      playback: playback?.view(!dialog),
      dialog: dialog?.view(),
      diagnostics: this.diagnostics.view(),
      spinner: this.status.spinner,
      notice: this.notice(),
    };
  }

  private get focused(): Focusable | undefined {
    return this.dialog ?? this.playback ?? this.home;
  }

  private press(press: KeyPress): void {
    const { key, repeat } = press;
    if (repeat && NEVER_REPEATED.includes(key)) return;
    if (key === 'info' || key === 'blue') this.diagnostics.toggle();
    else if (key === 'back' && this.diagnostics.view()) this.diagnostics.toggle();
    else if (key === 'back' && this.awaitingPlayer) this.awaitingPlayer = undefined;
    else if (this.focused) this.focused.press(press);
    else if (key === 'back') this.exit();
    this.changed();
  }

  private changed(): void {
    const state = this.playback && this.player?.state;
    const waiting =
      !this.home || this.awaitingPlayer || state === 'loading' || state === 'buffering';
    this.status.setWaiting(Boolean(waiting) && !this.dialog);
    this.voice.say(this.notice(), this.focused?.spoken());
    this.options.onChange();
  }

  private notice(): string | undefined {
    const { strings, platform } = this.options;
    if (this.playback?.digits) return strings.get('channel', { number: this.playback.digits });
    if (this.playback && this.player?.reason === 'network') return strings.get('reconnecting');
    return this.status.notice ?? (platform.isOnline() ? undefined : strings.get('offline'));
  }

  private ask(question: Question): void {
    this.dialog = new Dialog(question, () => (this.dialog = undefined));
  }

  private loadCatalogue(): void {
    const { strings, warn } = this.options;
    this.status.setWaiting(true);
    Promise.resolve()
      .then(this.options.catalogue)
      .then((catalogue) => this.showHome(catalogue))
      .catch((error: unknown) => {
        warn(messageOf(error));
        const retry = (): void => this.loadCatalogue();
        const show = (): void =>
          this.ask(catalogueFailure(strings, messageOf(error), { retry, leave }));
        const leave = (): void => this.exit(show);
        show();
        this.changed();
      });
  }

  private showHome(source: Catalogue): void {
    const catalogue = new CatalogueIndex(source);
    if (catalogue.rows.length === 0) throw new Error('The catalogue has no items.');
    this.catalogue = catalogue;
    this.home = new HomePresenter(this.context, {
      catalogue,
      resumePoints: this.resumePoints,
      onFocus: () => this.preloadFocused(),
      onSelect: (item, row) => this.open(item, row),
      onBack: () => this.exit(),
    });
    this.preloadFocused();
    if (this.linkedId !== undefined) this.followLink(this.linkedId);
    this.changed();
  }

  /** `stay` restores the screen, for when the viewer or the TV thinks better of it. */
  private exit(stay?: () => void): void {
    const { platform, strings, name } = this.options;
    const exit = (): void => {
      stay?.();
      platform.exit();
    };
    if (platform.confirmsExit) this.ask(exitQuestion(strings, name, { exit, stay }));
    else exit();
  }

  private followLink(id: string): void {
    this.linkedId = this.catalogue ? undefined : id;
    const item = this.catalogue?.find(id);
    if (item) this.play(item, this.resumePoints.find(id)?.position);
    else if (this.catalogue) this.status.notify('notInCatalogue');
    this.changed();
  }

  private preloadFocused(): void {
    const { player, home } = this;
    if (player && home && !this.playback) this.preloader.restOn(player, this.resumed(home.item));
  }

  private resumed(item: CatalogueItem): CatalogueItem {
    return startingAt(item, this.resumePoints.find(item.id)?.position);
  }

  private open(item: CatalogueItem, row?: CatalogueRow): void {
    const point = this.resumePoints.find(item.id);
    const play = (from?: Seconds): void => this.play(item, from, row);
    if (point && !item.live) this.ask(resumeQuestion(this.options.strings, item, point, play));
    else play();
  }

  private play(item: CatalogueItem, from?: Seconds, row?: CatalogueRow): void {
    const { player, catalogue } = this;
    this.dialog = undefined;
    this.awaitingPlayer = player ? undefined : () => this.play(item, from, row);
    if (!player || !catalogue) return this.preparePlayer();
    this.preloader.handOver();
    this.playback ??= new PlaybackPresenter(this.context, {
      player,
      resumePoints: this.resumePoints,
      persistence: this.options.persistence,
      platform: this.options.platform,
      notify: (notice) => this.status.notify(notice),
      toggleDiagnostics: () => this.diagnostics.toggle(),
      leave: () => this.leavePlayback(),
    });
    const items = catalogue.neighboursOf(item, row).map((other) => this.resumed(other));
    const index = items.findIndex(({ id }) => id === item.id);
    items[index] = startingAt(item, from);
    player.playlist.set(items, index);
  }

  private leavePlayback(): void {
    this.playback?.close();
    this.playback = this.dialog = undefined;
    this.home?.refresh();
    this.preloadFocused();
  }

  private onPlayer(player: Player): void {
    this.player = player;
    this.diagnostics.follow(player);
    player.on('error', (error) => this.showError(error, () => player.retry()));
    this.preloadFocused();
    this.awaitingPlayer?.();
    this.changed();
  }

  private onNoPlayer(cause: unknown): void {
    const retry = this.awaitingPlayer;
    this.loadingPlayer = false;
    this.awaitingPlayer = undefined;
    this.options.warn(messageOf(cause));
    if (retry) this.showError(new PlayerError('DECODER_UNAVAILABLE', messageOf(cause)), retry);
  }

  private showError(error: PlayerError, retry: () => void): void {
    const leave = (): void => this.leavePlayback();
    this.ask(playbackFailure(this.options.strings, error, { retry, leave }));
    this.changed();
  }
}

function startingAt(item: CatalogueItem, startPosition: Seconds | undefined): CatalogueItem {
  return startPosition === undefined || item.live ? item : { ...item, startPosition };
}
