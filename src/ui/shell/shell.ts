import type { Seconds } from '../../core/model/units';
import type { Player } from '../../core/player/player';
import type { Clock } from '../../core/ports/clock';
import type { KeyPress, RemoteKey } from '../../core/ports/keys';
import type { Persistence } from '../../core/ports/persistence';
import type { Platform } from '../../core/ports/platform';
import type { CatalogueItem, CatalogueSource } from '../catalogue/catalogue';
import { Library } from '../catalogue/library';
import { Schedule } from '../catalogue/schedule';
import type { Theme } from '../config/theme';
import { SCREEN } from '../drawing/layout';
import type { Part } from '../drawing/part';
import { penFor } from '../drawing/pen';
import { placeAll, type Placed } from '../drawing/walk';
import type { Warn } from '../json/fields';
import { drawNotice } from '../looks/basics';
import { drawDiagnostics } from '../looks/diagnostics';
import type { Context } from '../presenters/context';
import { Diagnostics } from '../presenters/diagnostics';
import { Timer } from '../presenters/timer';
import { homeScreen } from '../screens/home';
import { ResumePoints } from '../storage/resume-points';
import { SubtitleSettings } from '../storage/subtitle-settings';
import type { PlayOptions } from './app';
import type { AppHooks } from './hooks';
import { bubble, focusPath, goToTop, pointAt, speechOf, typist } from './input';
import { Links } from './links';
import { Navigator } from './navigator';
import type { Host } from './scope';
import { Viewing, type LoadPlayer } from './viewing';
import { Voice } from './voice';

/** A held one of these would otherwise carry on into whatever its first press opened. */
const NEVER_REPEATED: readonly RemoteKey[] = ['ok', 'back', 'playPause', 'stop', 'info', 'blue'];
const TOAST_TIME: Seconds = 4;

export interface ShellOptions {
  readonly hooks: AppHooks;
  /** For an app with no `catalogue` hook. */
  readonly catalogue: CatalogueSource;
  readonly theme: Theme;
  readonly languages: Host['languages'];
  readonly clock: Clock;
  /** The time of day. By default, the TV's. */
  readonly now?: () => Date;
  readonly platform: Platform;
  readonly persistence: Persistence;
  readonly loadPlayer: LoadPlayer;
  readonly warn: Warn;
  /** `drawing()` has something new. */
  readonly onChange: () => void;
}

/** The whole app, with no page and no Lightning: input goes in, and a drawing comes out. */
export class Shell {
  readonly diagnostics: Diagnostics;
  readonly viewing: Viewing;
  readonly navigator: Navigator;
  private readonly links: Links;
  private readonly voice: Voice;
  private readonly toastTimer: Timer;
  private readonly followTimer: Timer;
  private toast = '';
  /** Kept, since asking a Samsung set blocks the page. */
  private online: boolean;
  private frame = 0;
  private drawn: { readonly whole: Part; readonly top: Part; placed?: Placed[] } | undefined;
  private stale = true;

  constructor(private readonly options: ShellOptions) {
    const { hooks, clock, platform, persistence, languages, theme, warn } = options;
    const changed = (): void => this.changed();
    const context: Context = {
      clock,
      changed,
      get strings() {
        return languages.current;
      },
    };
    const toast = (words: string): void => {
      this.toast = words;
      this.toastTimer.start(TOAST_TIME);
      changed();
    };
    const store = hooks.resumePoints;
    const resumePoints = new ResumePoints(persistence, { store, clock, warn, changed });
    const library = new Library(hooks.catalogue ?? options.catalogue, warn);
    const schedule = new Schedule({
      ...{ warn, changed, now: () => clock.now(), after: clock.after.bind(clock) },
      ask: (channel, from, to) => {
        const app = this.navigator.first;
        return app.call('schedule', () => hooks.schedule?.(channel, from, to, app));
      },
    });
    const subtitleSettings = new SubtitleSettings(persistence, platform, changed);
    this.online = platform.isOnline();
    this.toastTimer = new Timer(context);
    this.followTimer = new Timer({ clock, changed: () => undefined });
    this.voice = new Voice(clock, platform);
    this.diagnostics = new Diagnostics(context, platform.device);
    this.navigator = new Navigator(platform, {
      ...{ clock, hooks, languages, library, schedule, resumePoints, theme, warn, toast, changed },
      subtitleSettings,
      now: options.now ?? (() => new Date()),
      frame: () => this.frame,
      player: (): Player | undefined => this.viewing.player,
      isOnline: () => this.online,
      play: (item: CatalogueItem, how: PlayOptions) => this.viewing.play(item, how),
    });
    const { navigator, diagnostics } = this;
    this.viewing = new Viewing(context, {
      ...options,
      navigator,
      diagnostics,
      library,
      resumePoints,
      subtitleSettings,
    });
    const links = (this.links = new Links(navigator, library, hooks, platform.launchId()));
    navigator.open(hooks.firstScreen ?? homeScreen(), 'screen');
    platform.on('key', (press) => this.press(press));
    platform.on('deepLink', ({ id }) => links.follow(id));
    platform.on('network', ({ online }) => {
      this.online = online;
      changed();
    });
    platform.on('resume', changed);
  }

  get rtl(): boolean {
    return this.options.languages.current.direction === 'rtl';
  }

  get takesText(): boolean {
    return !!typist(this.onTop());
  }

  drawing(): Part {
    return this.draw().whole;
  }

  /** The parts of the screen or dialog that has the keys. */
  onTop(): Placed[] {
    const drawn = this.draw();
    return (drawn.placed ??= placeAll({ ...SCREEN, children: [drawn.top] }, this.rtl));
  }

  /** Returns whether it was taken. */
  type(character: string): boolean {
    const taken = typist(this.onTop())?.(character) === true;
    if (taken) this.changed();
    return taken;
  }

  point(x: number, y: number): void {
    this.act(() => pointAt(this.onTop(), x, y));
  }

  click(x: number, y: number): void {
    this.act(() => {
      if (!pointAt(this.onTop(), x, y)?.()) return;
      this.changed();
      this.press({ key: 'ok', repeat: false });
    });
  }

  wheel(key: 'up' | 'down'): void {
    const wheel = focusPath(this.onTop()).find(({ part }) => part.wheel)?.part.wheel;
    this.act(() => (wheel ? wheel(key) : bubble(this.onTop(), { key, repeat: false })));
  }

  private press(press: KeyPress): void {
    if (!press.repeat || !NEVER_REPEATED.includes(press.key)) this.act(() => this.route(press));
  }

  private route(press: KeyPress): unknown {
    const { key } = press;
    const { diagnostics, navigator } = this;
    const parts = this.onTop();
    const { select, item } = focusPath(parts)[0]?.part ?? {};
    const selects = key === 'ok' || (item && (key === 'play' || key === 'playPause'));
    if (select && selects) return navigator.top.attempt('select', select);
    if (key === 'back' && diagnostics.view()) return diagnostics.toggle();
    if (key === 'back' && navigator.top.isFirstScreen && goToTop(parts)) return undefined;
    if ((/\d/.test(key) && this.type(key)) || bubble(parts, press)) return undefined;
    if (key === 'back') navigator.top.back();
    if (key === 'info' || key === 'blue') diagnostics.toggle();
    if (/^(play|pause|stop)/.test(key)) this.viewing.press(press);
    return undefined;
  }

  /** Input runs a widget's code, which may throw. The focus may move, so it is never repeated. */
  private act(work: () => unknown): void {
    this.navigator.top.attempt('widget', work, () => undefined);
  }

  private changed(): void {
    this.stale = true;
    if (!this.followTimer.running) this.followTimer.start(0, () => this.followFocus());
    this.options.onChange();
  }

  private followFocus(): void {
    // Drawing starts whatever the first screen loads, which a link may need.
    this.draw();
    this.links.goOn();
    const parts = this.onTop();
    this.voice.say(speechOf(parts, this.notice()));
    this.viewing.restOn(focusPath(parts)[0]?.part.item, !this.navigator.showsDialog);
  }

  private notice(): string | undefined {
    const offline = this.online ? undefined : this.options.languages.current.get('offline');
    return this.viewing.notice ?? (this.toastTimer.running ? this.toast : offline);
  }

  private draw(): NonNullable<Shell['drawn']> {
    if (this.drawn && !this.stale) return this.drawn;
    this.stale = false;
    this.frame++;
    const { theme, languages } = this.options;
    const pen = penFor(theme, languages.current.direction);
    const { layers, top } = this.navigator.draw(pen);
    const [diagnostics, notice] = [this.diagnostics.view(), this.notice()];
    const children = [
      ...layers,
      diagnostics && drawDiagnostics(diagnostics, pen),
      !!notice && drawNotice(notice, pen),
    ];
    return (this.drawn = { whole: { ...SCREEN, children }, top });
  }
}
