import type { Cue } from '../../../core/model/cues';
import type { Cancel, Seconds } from '../../../core/model/units';
import type { PlayerEvents } from '../../../core/model/events';
import type { Player } from '../../../core/player/player';
import type { KeyPress, RemoteKey } from '../../../core/ports/keys';
import { RemoteControl } from '../../../core/remote/remote-control';
import type { CatalogueItem, Markers } from '../../catalogue/catalogue';
import type { Scope } from '../../shell/scope';
import type { ResumePoints } from '../../storage/resume-points';
import type { SubtitleSettings } from '../../storage/subtitle-settings';
import type { Context, Focusable } from '../context';
import type { PlaybackModel, Target } from '../models';
import { Timer } from '../timer';
import { buttonArranger } from './arrange-buttons';
import { Controls } from './controls';
import { headingView } from './heading';
import { breakMarks, breakView, pressInBreak } from './in-break';
import { ChannelList } from './live/channel-list';
import { OnAir } from './live/on-air';
import { Menu } from './menu';
import { NextUp } from './next-up';
import { StyleMenu, trackMenu } from './option-menus';
import { ProgressRecorder } from './progress-recorder';
import { SkipIntro } from './skip-intro';

const HIDE_AFTER: Seconds = 5;
const NAVIGATION: readonly RemoteKey[] = ['ok', 'back', 'up', 'down', 'left', 'right'];

export interface PlaybackOptions {
  readonly player: Player;
  readonly resumePoints: ResumePoints;
  readonly subtitleSettings: SubtitleSettings;
  readonly diagnostics: { toggle(): void };
  readonly app: Scope;
  /** The item with what `resolve` added to it. */
  readonly resolved: (item: CatalogueItem) => CatalogueItem;
}

/** What is over the picture, and what the keys do there, for as long as the player's screen is open. */
export class PlaybackPresenter {
  readonly onAir: OnAir;
  private readonly player: Player;
  private readonly remote: RemoteControl;
  private readonly controls: Controls;
  private readonly nextUp: NextUp;
  private readonly intro: SkipIntro;
  private readonly recorder: ProgressRecorder;
  private readonly hideTimer: Timer;
  private readonly headingTimer: Timer;
  private readonly subscriptions: Cancel[] = [];
  private item: CatalogueItem | undefined;
  private menu: Menu | ChannelList | undefined;
  private cues: readonly Cue[] = [];
  private controlsShown = false;
  private started = false;

  constructor(
    private readonly context: Context,
    private readonly options: PlaybackOptions,
  ) {
    const { player, diagnostics, subtitleSettings, app } = options;
    const { clock, changed } = context;
    const show = (menu: Menu | ChannelList | undefined): void => void (this.menu = menu);
    this.player = player;
    this.remote = new RemoteControl({ player, clock, bindings: { stop: () => app.back() } });
    this.nextUp = new NextUp(player, () => this.markers, context);
    this.intro = new SkipIntro(player, () => this.markers, context);
    this.onAir = new OnAir(player, app);
    this.recorder = new ProgressRecorder(context, options.resumePoints);
    this.hideTimer = new Timer(context);
    this.headingTimer = new Timer(context);
    this.controls = new Controls({
      player,
      context,
      arrange: buttonArranger(app, player),
      select: (button) => app.attempt('playerButtons', () => button.select(app)),
      toggleDiagnostics: () => diagnostics.toggle(),
      remote: this.remote,
      onAir: this.onAir,
      intro: this.intro,
      breaks: () => breakMarks(this.resolved),
      hasChannels: () => !!this.item?.live && player.playlist.items.length > 1,
      openChannels: () => show(new ChannelList(player.playlist, app, () => this.hide())),
      openMenu: () => show(trackMenu(player, subtitleSettings, context.strings, show)),
      hide: () => this.hide(),
    });
    this.remote.on('scrub', changed);
    this.remote.on('digits', changed);
    this.followPlayer();
  }

  /** The channel number that is being typed. */
  get digits(): string {
    return this.remote.channelDigits;
  }

  get title(): string | undefined {
    return (
      this.item && [this.item.title, this.onAir.programmes[0]?.title].filter(Boolean).join(', ')
    );
  }

  /** Returns whether it had a use for the key. */
  press(press: KeyPress): boolean {
    const { key } = press;
    let used = true;
    if (this.player.break) return pressInBreak(press, this.player, this.remote, this.options.app);
    if (this.menu instanceof ChannelList && /^channel/.test(key)) this.menu.press(press);
    else if (!NAVIGATION.includes(key)) used = this.pressMediaKey(press);
    else if (this.digits && key === 'ok') this.remote.confirm();
    else if (this.digits && key === 'back') this.remote.cancel();
    else this.navigate(press);
    this.postponeHiding();
    return used;
  }

  point(target: Target): boolean {
    if (!this.layer || (this.layer === this.intro.offer && target.kind === 'background'))
      this.showControls('playPause');
    this.postponeHiding();
    return this.layer?.point(target) ?? false;
  }

  /** Returns false for a button or an option, where a click is OK. */
  click(target: Target): boolean {
    if (target.kind !== 'timeline' && target.kind !== 'background') return false;
    if (this.player.break) return false;
    if (this.menu) this.menu = undefined;
    else if (target.kind === 'timeline') this.controls.seekToFraction(target.at);
    return true;
  }

  /** The wheel walks a menu, and otherwise winds the programme. */
  wheel(key: 'up' | 'down'): void {
    if (this.menu) this.press({ key, repeat: false });
    else this.press({ key: key === 'up' ? 'rewind' : 'fastForward', repeat: false });
  }

  view(hasFocus: boolean): PlaybackModel {
    const layer = hasFocus ? this.layer : undefined;
    const { item, player, menu } = this;
    const { app } = this.options;
    const soundOnly = player.tracks.rungs.every(({ height }) => !height) && !this.hasPicture;
    const isIntroduced =
      (!this.started || this.headingTimer.running) && !(menu instanceof ChannelList);
    const headed = item && !player.break && (layer === this.controls || isIntroduced);
    const { style } = this.options.subtitleSettings;
    const cues = menu instanceof StyleMenu ? menu.sample : this.cues;
    return {
      heading: headed
        ? headingView(item, player.playlist.index + 1, this.onAir.programmes, app)
        : undefined,
      controls: layer === this.controls ? this.controls.view() : undefined,
      menu: layer && menu instanceof Menu ? menu.view() : undefined,
      channels: layer && menu instanceof ChannelList ? menu.view() : undefined,
      skipIntro:
        layer && layer === this.intro.offer ? this.intro.offer.view(true).buttons[0] : undefined,
      break: breakView(player, app),
      nextUp: layer && layer === this.nextUp.offer ? this.nextUp.view() : undefined,
      subtitles: { cues, size: style.size, style },
      poster: !this.started || soundOnly ? { image: item?.backdrop ?? item?.image } : undefined,
    };
  }

  close(): void {
    for (const cancel of this.subscriptions) cancel();
    this.recorder.save();
    this.remote.release();
    this.hideTimer.stop();
    this.headingTimer.stop();
    this.player.stop();
  }

  private get hasPicture(): boolean {
    return Boolean(this.player.diagnostics().videoSize?.height);
  }

  /** What is over the picture and has the focus, if anything. */
  private get layer(): Focusable | undefined {
    if (this.player.break) return undefined;
    return this.menu ?? (this.controlsShown ? this.controls : this.offerer.offer);
  }

  private get offerer(): NextUp | SkipIntro {
    return this.nextUp.offer || !this.started ? this.nextUp : this.intro;
  }

  private get resolved(): CatalogueItem | undefined {
    return this.item && this.options.resolved(this.item);
  }

  private get markers(): Markers {
    const { intro, credits } = this.resolved?.markers ?? {};
    // Back ends give null or 0 for credits that nobody has marked.
    return { intro, credits: credits || undefined };
  }

  private hide(): void {
    this.menu = undefined;
    this.controlsShown = false;
  }

  private navigate(press: KeyPress): void {
    const { layer } = this;
    const { key } = press;
    const { offerer } = this;
    const isOffer = !!layer && layer === offerer.offer;
    // With its one button, Skip intro leaves left and right to wind the programme.
    const leavesOffer = isOffer && key !== 'ok' && (offerer === this.intro || /up|down/.test(key));
    if (key === 'back' && isOffer) offerer.decline();
    else if (layer && !leavesOffer) layer.press(press);
    else if (key === 'back') this.options.app.back();
    else if (key === 'left' || key === 'right') this.pressMediaKey(press);
    else this.showControls(key === 'up' ? 'timeline' : 'playPause');
  }

  private pressMediaKey(press: KeyPress): boolean {
    if (!this.remote.press(press)) return false;
    if (this.remote.scrubPosition !== undefined) this.showControls('timeline');
    else if (press.key === 'play' || press.key === 'playPause') this.showControls('playPause');
    return true;
  }

  private showControls(focus: 'timeline' | 'playPause'): void {
    if (this.player.break) return;
    if (!this.controlsShown || focus === 'timeline') this.controls.focusOn(focus);
    this.controlsShown = true;
  }

  private postponeHiding(): void {
    if (this.player.state === 'idle') return;
    this.hideTimer.start(HIDE_AFTER, () => {
      if (this.player.playWhenReady && !this.menu) this.controlsShown = false;
    });
  }

  private followPlayer(): void {
    const { app } = this.options;
    const notify = (name: string): void => app.toast(app.text(name));
    this.on('transition', (transition) => this.onTransition(transition));
    this.on('state', (change) => this.onState(change));
    this.on('progress', () => this.onProgress());
    this.on('cues', (cues) => (this.cues = cues));
    this.on('break', () => this.onBreak());
    this.on('tracks');
    this.on('videoSize');
    this.on('behindLiveWindow', ({ action }) => {
      if (action !== 'fail') notify(action === 'live-edge' ? 'jumpedToLive' : 'jumpedForward');
    });
    this.on('warning', ({ code }) => {
      if (code === 'SUBTITLES_FAILED') notify('subtitlesFailed');
    });
  }

  private on<Name extends keyof PlayerEvents>(
    name: Name,
    listener?: (event: PlayerEvents[Name]) => void,
  ): void {
    const cancel = this.player.on(name, (event) => {
      listener?.(event);
      this.context.changed();
    });
    this.subscriptions.push(cancel);
  }

  private onTransition({ item, reason }: PlayerEvents['transition']): void {
    if (reason === 'auto' && this.nextUp.declined) return this.options.app.back();
    this.recorder.save();
    this.nextUp.reset();
    this.intro.reset();
    if (reason !== 'playlist-changed') this.onAir.goTo(undefined);
    this.item = item as CatalogueItem;
    this.controlsShown &&= reason === 'seek';
    this.menu = undefined;
    this.cues = [];
    this.started = false;
  }

  private onBreak(): void {
    this.remote.cancel();
    this.hide();
    this.headingTimer.start(HIDE_AFTER / 2);
  }

  private onState({ state, playWhenReady }: PlayerEvents['state']): void {
    if (state === 'ended' || state === 'idle') return this.options.app.back();
    if (state !== 'playing') this.recorder.save();
    if (!this.started && (state === 'playing' || state === 'paused')) {
      this.started = true;
      this.headingTimer.start(HIDE_AFTER / 2);
    }
    if (!playWhenReady && state !== 'error') this.showControls('playPause');
    else if (!this.hideTimer.running) this.postponeHiding();
  }

  private onProgress(): void {
    const { player, item } = this;
    this.onAir.update();
    if (!this.started || !item || item !== player.item || player.break) return;
    this.recorder.note(item.id, player.progress, this.markers.credits);
    const idle = player.playWhenReady && !this.menu && this.remote.scrubPosition === undefined;
    if (this.nextUp.update(this.layer === this.nextUp.offer) && idle) this.controlsShown = false;
  }
}
