import type { Seconds } from '../../../../core/model/units';
import type { Player } from '../../../../core/player/player';
import type { CatalogueItem } from '../../../catalogue/catalogue';
import type { Programme } from '../../../catalogue/schedule';
import type { App } from '../../../shell/app';
import type { LiveTimes } from '../timeline';

/** Far enough to find what follows a film. */
const AHEAD_MS = 4 * 3600 * 1000;
/** Of a longer window, the boundaries would be too close to tell apart. */
const FURTHEST_BACK_MS = 24 * 3600 * 1000;

export function nowAndNext(app: App, channel: CatalogueItem, at: Date): (Programme | undefined)[] {
  const [first, second] = app.programmes(channel, at, new Date(+at + AHEAD_MS)) ?? [];
  return first && first.start > at ? [undefined, first] : [first, second];
}

/** Sets the channel that is playing against its schedule. */
export class OnAir {
  private wanted: Date | undefined;

  constructor(
    private readonly player: Player,
    private readonly app: App,
  ) {}

  /** What is on at the viewer's position, and what follows it. */
  get programmes(): (Programme | undefined)[] {
    const { channel, player, app } = this;
    if (!channel) return [];
    return nowAndNext(
      app,
      channel,
      this.isTuned ? this.dateAt(player.progress.position) : app.now(),
    );
  }

  get canRestart(): boolean {
    return this.isTuned && !!this.programmes[0];
  }

  /** For the timeline, where the channel has a schedule. */
  get times(): LiveTimes | undefined {
    const { channel, app } = this;
    if (!channel || !this.canRestart) return undefined;
    const { start, end } = this.player.progress.seekable;
    const to = this.dateAt(end);
    const from = new Date(Math.max(+this.dateAt(start), +to - FURTHEST_BACK_MS));
    const boundaries = (app.programmes(channel, from, to) ?? [])
      .filter((programme) => programme.start > from)
      .map((one) => ({ position: this.positionAt(one.start), label: app.time(one.start) }));
    return { boundaries, timeAt: (position) => app.time(this.dateAt(position)) };
  }

  /** Goes to that time of day, as soon as the stream is open. */
  goTo(date: Date | undefined): void {
    this.wanted = date;
    this.update();
  }

  restart(): void {
    this.goTo(this.programmes[0]?.start);
    this.player.play();
  }

  update(): void {
    const { wanted, player, app } = this;
    if (!wanted || !this.isTuned) return;
    const position = this.positionAt(wanted);
    this.wanted = undefined;
    if (position < player.progress.seekable.start) app.toast(app.text('beganEarlier'));
    // A moment in, or rounding could leave the programme before named as the one that is on.
    player.seekTo(position + 0.1);
  }

  private get channel(): CatalogueItem | undefined {
    const item = this.player.item as CatalogueItem | undefined;
    return item?.live ? item : undefined;
  }

  private get isTuned(): boolean {
    return !this.player.break && this.player.progress.behindLive !== undefined;
  }

  /** Where the stream does not tell the time, its live edge is taken to be now. */
  private dateAt(wanted: Seconds): Date {
    const { position, behindLive = 0, wallClock } = this.player.progress;
    return new Date(
      (wallClock ?? +this.app.now() - behindLive * 1000) + (wanted - position) * 1000,
    );
  }

  private positionAt(date: Date): Seconds {
    return (+date - +this.dateAt(0)) / 1000;
  }
}
