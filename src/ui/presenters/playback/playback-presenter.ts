import type { Cue } from '../../../core/model/cues';
import type { Cancel, Seconds } from '../../../core/model/units';
import type { PlayerEvents } from '../../../core/model/events';
import type { Player } from '../../../core/player/player';
import type { KeyPress, RemoteKey } from '../../../core/ports/keys';
import type { Platform } from '../../../core/ports/platform';
import { RemoteControl } from '../../../core/remote/remote-control';
import type { CatalogueItem } from '../../catalogue/catalogue';
import type { Scope } from '../../shell/scope';
import type { ResumePoints } from '../../storage/resume-points';
import type { SubtitleSettings } from '../../storage/subtitle-settings';
import type { Context, Focusable } from '../context';
import type { HeadingModel, PlaybackModel, Target } from '../models';
import { Timer } from '../timer';
import { joined } from '../wording';
import { buttonArranger } from './arrange-buttons';
import { Controls } from './controls';
import { Menu } from './menu';
import type { MenuColumn } from './menu-columns';
import { menuColumns, styleColumns } from './menu-columns';
import { NextUp } from './next-up';
import { ProgressRecorder } from './progress-recorder';

const HIDE_AFTER: Seconds = 5;
const NAVIGATION: readonly RemoteKey[] = ['ok', 'back', 'up', 'down', 'left', 'right'];

export interface PlaybackOptions {
  readonly player: Player;
  readonly resumePoints: ResumePoints;
  readonly subtitleSettings: SubtitleSettings;
  readonly platform: Platform;
  readonly diagnostics: { toggle(): void };
  readonly app: Scope;
}

/** What is over the picture, and what the keys do there, for as long as the player's screen is open. */
export class PlaybackPresenter {
  private readonly player: Player;
  private readonly remote: RemoteControl;
  private readonly controls: Controls;
  private readonly nextUp: NextUp;
  private readonly recorder: ProgressRecorder;
  private readonly subtitleSettings: SubtitleSettings;
  private readonly hideTimer: Timer;
  private readonly headingTimer: Timer;
  private readonly subscriptions: Cancel[] = [];
  private item: CatalogueItem | undefined;
  private menu: Menu | undefined;
  /** The menu of subtitle styles, and the words that it shows them on. */
  private preview: { readonly menu: Menu; readonly cues: readonly Cue[] } | undefined;
  private cues: readonly Cue[] = [];
  private controlsShown = false;
  private started = false;

  constructor(
    private readonly context: Context,
    private readonly options: PlaybackOptions,
  ) {
    const { player, diagnostics, app } = options;
    const { clock, changed } = context;
    this.player = player;
    this.remote = new RemoteControl({ player, clock, bindings: { stop: () => app.back() } });
    this.nextUp = new NextUp(player, context);
    this.recorder = new ProgressRecorder(context, options.resumePoints);
    this.subtitleSettings = options.subtitleSettings;
    this.hideTimer = new Timer(context);
    this.headingTimer = new Timer(context);
    this.controls = new Controls({
      player,
      context,
      arrange: buttonArranger(app, player),
      select: (button) => app.attempt('playerButtons', () => button.select(app)),
      toggleDiagnostics: () => diagnostics.toggle(),
      remote: this.remote,
      openMenu: () => this.openMenu(),
      hide: () => (this.controlsShown = false),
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
    return this.item?.title;
  }

  /** Returns whether it had a use for the key. */
  press(press: KeyPress): boolean {
    const { key } = press;
    let used = true;
    if (!NAVIGATION.includes(key)) used = this.pressMediaKey(press);
    else if (this.digits && key === 'ok') this.remote.confirm();
    else if (this.digits && key === 'back') this.remote.cancel();
    else this.navigate(press);
    this.postponeHiding();
    return used;
  }

  point(target: Target): boolean {
    if (!this.layer) this.showControls('playPause');
    this.postponeHiding();
    return this.layer?.point(target) ?? false;
  }

  /** Returns false for a button or an option, where a click is OK. */
  click(target: Target): boolean {
    if (target.kind !== 'timeline' && target.kind !== 'background') return false;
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
    const { item, player } = this;
    const soundOnly = player.tracks.rungs.every(({ height }) => !height) && !this.hasPicture;
    const headed = layer === this.controls || !this.started || this.headingTimer.running;
    const { style } = this.subtitleSettings;
    const cues = this.preview && this.preview.menu === this.menu ? this.preview.cues : this.cues;
    return {
      heading: item && headed ? this.headingView(item) : undefined,
      controls: layer === this.controls ? this.controls.view() : undefined,
      menu: layer && this.menu?.view(),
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
    return this.menu ?? (this.controlsShown ? this.controls : this.nextUp.offer);
  }

  private navigate(press: KeyPress): void {
    const { layer } = this;
    const { key } = press;
    const leavesOffer = layer === this.nextUp.offer && (key === 'up' || key === 'down');
    if (key === 'back' && layer && layer === this.nextUp.offer) this.nextUp.decline();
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
    if (!this.controlsShown || focus === 'timeline') this.controls.focusOn(focus);
    this.controlsShown = true;
  }

  private postponeHiding(): void {
    if (this.player.state === 'idle') return;
    this.hideTimer.start(HIDE_AFTER, () => {
      if (this.player.playWhenReady && !this.menu) this.controlsShown = false;
    });
  }

  private openMenu(): void {
    const { strings } = this.context;
    const columns = (): MenuColumn[] =>
      menuColumns(this.player, this.subtitleSettings, strings, () => this.openStyles());
    this.menu = new Menu(columns, () => (this.menu = undefined));
  }

  private openStyles(): void {
    const { strings } = this.context;
    const { menu: parent } = this;
    const columns = (): MenuColumn[] => styleColumns(this.subtitleSettings, strings);
    const menu = (this.menu = new Menu(columns, () => (this.menu = parent)));
    const text = strings.get('subtitleSample');
    this.preview = { menu, cues: [{ text, spans: [{ text }], align: 'center' }] };
  }

  private headingView({ title, details, live }: CatalogueItem): HeadingModel {
    const { strings } = this.context;
    const channel = live ? strings.get('channel', { number: this.player.playlist.index + 1 }) : '';
    return {
      title,
      details: joined(channel, details),
      badge: live ? strings.get('live') : undefined,
    };
  }

  private followPlayer(): void {
    const { app } = this.options;
    const notify = (name: string): void => app.toast(app.text(name));
    this.on('transition', (transition) => this.onTransition(transition));
    this.on('state', (change) => this.onState(change));
    this.on('progress', () => this.onProgress());
    this.on('cues', (cues) => (this.cues = cues));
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
    this.item = item as CatalogueItem;
    this.controlsShown &&= reason === 'seek';
    this.menu = undefined;
    this.cues = [];
    this.started = false;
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
    if (!this.started || !item || item !== player.item) return;
    this.recorder.note(item.id, player.progress);
    const idle = player.playWhenReady && !this.menu && this.remote.scrubPosition === undefined;
    if (this.nextUp.update() && idle) this.controlsShown = false;
  }
}
