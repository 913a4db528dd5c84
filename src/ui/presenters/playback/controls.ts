import type { Player } from '../../../core/player/player';
import type { KeyPress } from '../../../core/ports/keys';
import type { RemoteControl } from '../../../core/remote/remote-control';
import type { OwnButton, PlayerButton } from '../../shell/hooks';
import type { Context, Focusable } from '../context';
import type { ButtonModel, ControlsModel, Target } from '../models';
import type { OnAir } from './live/on-air';
import type { SkipIntro } from './skip-intro';
import { Thumbnails } from './thumbnails';
import { isBehindLive, positionAt, timelineView, type Mark } from './timeline';

type Button = Exclude<PlayerButton, 'gap'>;
type ButtonName = Exclude<Button, OwnButton>;

const isButton = (button: PlayerButton): button is Button => button !== 'gap';
const nameOf = (button: Button): string => (typeof button === 'string' ? button : button.label);

export interface ControlsOptions {
  readonly player: Player;
  readonly remote: RemoteControl;
  readonly context: Context;
  /** The app's say in which buttons there are. */
  readonly arrange: (buttons: readonly PlayerButton[]) => readonly PlayerButton[];
  readonly select: (button: OwnButton) => void;
  readonly onAir: Pick<OnAir, 'canRestart' | 'restart' | 'times'>;
  readonly intro: Pick<SkipIntro, 'isDue' | 'skip'>;
  readonly breaks: () => readonly Mark[];
  readonly hasChannels: () => boolean;
  readonly openChannels: () => void;
  readonly openMenu: () => void;
  readonly toggleDiagnostics: () => void;
  readonly hide: () => void;
}

/** The timeline, and the row of buttons under it. */
export class Controls implements Focusable {
  private onTimeline = false;
  private chosen = { name: 'playPause', own: -1 };
  private readonly thumbnails: Thumbnails;

  private readonly actions: Record<ButtonName, () => void> = {
    playPause: () => this.options.remote.run('togglePlay'),
    skipBack: () => this.options.remote.run('skipBack'),
    skipForward: () => this.options.remote.run('skipForward'),
    next: () => this.options.remote.run('next'),
    goLive: () => this.goLive(),
    restart: () => (this.options.remote.cancel(), this.options.onAir.restart()),
    skipIntro: () => this.options.intro.skip(),
    channels: () => this.options.openChannels(),
    options: () => this.options.openMenu(),
    diagnostics: () => this.options.toggleDiagnostics(),
  };

  constructor(private readonly options: ControlsOptions) {
    this.thumbnails = new Thumbnails(options.player, options.remote, options.context);
  }

  focusOn(place: 'timeline' | 'playPause'): void {
    this.onTimeline = place === 'timeline';
    this.choose('playPause');
  }

  press(press: KeyPress): void {
    const { remote, hide } = this.options;
    const { key } = press;
    if (key === 'up' || key === 'down') this.onTimeline = key === 'up';
    else if (key === 'back' && !remote.cancel()) hide();
    else if (key === 'ok') this.activate();
    else if (key === 'left' || key === 'right') this.moveSideways(press);
  }

  point(target: Target): boolean {
    const buttons = this.buttons();
    if (target.kind === 'control') this.choose(buttons[target.index], buttons);
    else if (target.kind !== 'timeline') return false;
    this.onTimeline = target.kind === 'timeline';
    return true;
  }

  seekToFraction(fraction: number): void {
    const { remote, player } = this.options;
    remote.scrubTo(positionAt(player.progress, fraction));
    remote.confirm();
  }

  view(): ControlsModel {
    const { player, remote, context, onAir, breaks } = this.options;
    const marks = { breaks: breaks(), times: onAir.times };
    const timeline = timelineView(player.progress, remote.scrubPosition, context.strings, marks);
    const arranged = this.arranged();
    const all = arranged.filter(isButton);
    const focus = this.focusAmong(all);
    const buttons = all.map((button, index): ButtonModel => {
      const focused = index === focus;
      if (typeof button !== 'string') return { label: button.label, focused };
      const name = button === 'playPause' ? (player.playWhenReady ? 'pause' : 'play') : button;
      return {
        label: context.strings.get(name),
        icon: name === 'goLive' || name === 'skipIntro' ? undefined : name,
        focused,
      };
    });
    const leading = [...arranged, 'gap'].indexOf('gap');
    const thumbnail = this.thumbnails.shown;
    return { timeline: { ...timeline, focused: focus < 0 }, buttons, leading, thumbnail };
  }

  private choose(button: Button | undefined, buttons: readonly Button[] = []): void {
    if (!button) return;
    const own = typeof button === 'string' ? -1 : buttons.indexOf(button);
    this.chosen = { name: nameOf(button), own };
  }

  /**
   * -1 for the timeline. A button can go while it has the focus, as Go live does once it has worked,
   * and one of the app's own can change its label.
   */
  private focusAmong(buttons: readonly Button[]): number {
    if (this.onTimeline || buttons.length === 0) return -1;
    const { name, own } = this.chosen;
    const names = buttons.map(nameOf);
    if (names.includes(name)) return names.indexOf(name);
    return typeof buttons[own] === 'object' ? own : Math.max(0, names.indexOf('playPause'));
  }

  private buttons(): Button[] {
    return this.arranged().filter(isButton);
  }

  private arranged(): readonly PlayerButton[] {
    const { player, onAir, intro, hasChannels } = this.options;
    const { progress, playlist } = player;
    const buttons: PlayerButton[] = ['playPause', 'skipBack', 'skipForward'];
    if (onAir.canRestart) buttons.push('restart');
    if (isBehindLive(progress)) buttons.push('goLive');
    if (playlist.upNext) buttons.push('next');
    if (intro.isDue) buttons.push('skipIntro');
    buttons.push('gap');
    if (hasChannels()) buttons.push('channels');
    return this.options.arrange([...buttons, 'options', 'diagnostics']);
  }

  private activate(): void {
    const buttons = this.buttons();
    const button = buttons[this.focusAmong(buttons)];
    if (typeof button === 'object') this.options.select(button);
    else if (button) this.actions[button]();
    else if (!this.options.remote.confirm()) this.actions.playPause();
  }

  private moveSideways(press: KeyPress): void {
    const buttons = this.buttons();
    const focus = this.focusAmong(buttons);
    if (focus < 0) this.options.remote.press(press);
    else this.choose(buttons[focus + (press.key === 'left' ? -1 : 1)], buttons);
  }

  private goLive(): void {
    const { remote, player } = this.options;
    remote.cancel();
    player.seekToLiveEdge();
    player.play();
    this.choose('playPause');
  }
}
