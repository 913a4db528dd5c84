import { clamp } from '../../../core/model/units';
import type { Player } from '../../../core/player/player';
import type { KeyPress } from '../../../core/ports/keys';
import type { RemoteControl } from '../../../core/remote/remote-control';
import type { Strings } from '../../config/strings';
import type { Focusable } from '../context';
import type { ControlsModel, Target } from '../models';
import { isBehindLive, positionAt, timelineView } from './timeline';

const TRAILING = ['options', 'diagnostics'] as const;
type ButtonName =
  'playPause' | 'skipBack' | 'skipForward' | 'goLive' | 'next' | (typeof TRAILING)[number];

export interface ControlsOptions {
  readonly player: Player;
  readonly remote: RemoteControl;
  readonly strings: Strings;
  readonly openMenu: () => void;
  readonly toggleDiagnostics: () => void;
  readonly hide: () => void;
}

/** The timeline, and the row of buttons under it. */
export class Controls implements Focusable {
  private onTimeline = false;
  private chosen: ButtonName = 'playPause';

  private readonly actions: Record<ButtonName, () => void> = {
    playPause: () => this.options.remote.run('togglePlay'),
    skipBack: () => this.options.remote.run('skipBack'),
    skipForward: () => this.options.remote.run('skipForward'),
    next: () => this.options.remote.run('next'),
    goLive: () => this.goLive(),
    options: () => this.options.openMenu(),
    diagnostics: () => this.options.toggleDiagnostics(),
  };

  constructor(private readonly options: ControlsOptions) {}

  focusOn(place: 'timeline' | 'playPause'): void {
    this.onTimeline = place === 'timeline';
    this.chosen = 'playPause';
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
    if (target.kind === 'control') this.chosen = this.buttons()[target.index] ?? this.chosen;
    else if (target.kind !== 'timeline') return false;
    this.onTimeline = target.kind === 'timeline';
    return true;
  }

  seekToFraction(fraction: number): void {
    const { remote, player } = this.options;
    remote.scrubTo(positionAt(player.progress, fraction));
    remote.confirm();
  }

  spoken(): string {
    const { timeline, buttons } = this.view();
    const button = buttons.find(({ focused }) => focused);
    return timeline.scrub?.label ?? button?.label ?? this.options.strings.get('timeline');
  }

  view(): ControlsModel {
    const { player, remote, strings } = this.options;
    const timeline = timelineView(player.progress, remote.scrubPosition, strings);
    const { focus, onTimeline } = this;
    const buttons = this.buttons().map((button) => {
      const name = button === 'playPause' ? (player.playWhenReady ? 'pause' : 'play') : button;
      return {
        label: strings.get(name),
        icon: name === 'goLive' ? undefined : name,
        focused: !onTimeline && button === focus,
      } as const;
    });
    return {
      timeline: { ...timeline, focused: onTimeline },
      buttons,
      leading: buttons.length - TRAILING.length,
    };
  }

  /** A button can go while it has the focus, as Go live does once it has worked. */
  private get focus(): ButtonName {
    return this.buttons().includes(this.chosen) ? this.chosen : 'playPause';
  }

  private buttons(): ButtonName[] {
    const { progress, playlist } = this.options.player;
    const buttons: ButtonName[] = ['playPause', 'skipBack', 'skipForward'];
    if (isBehindLive(progress)) buttons.push('goLive');
    if (playlist.upNext) buttons.push('next');
    return [...buttons, ...TRAILING];
  }

  private activate(): void {
    if (!this.onTimeline) this.actions[this.focus]();
    else if (!this.options.remote.confirm()) this.actions.playPause();
  }

  private moveSideways(press: KeyPress): void {
    if (this.onTimeline) {
      this.options.remote.press(press);
      return;
    }
    const buttons = this.buttons();
    const index = buttons.indexOf(this.focus) + (press.key === 'left' ? -1 : 1);
    this.chosen = buttons[clamp(index, 0, buttons.length - 1)] as ButtonName;
  }

  private goLive(): void {
    const { remote, player } = this.options;
    remote.cancel();
    player.seekToLiveEdge();
    player.play();
    this.chosen = 'playPause';
  }
}
