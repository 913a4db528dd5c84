import { clamp } from '../../../../core/model/units';
import type { Playlist } from '../../../../core/playlist/playlist';
import type { KeyPress, RemoteKey } from '../../../../core/ports/keys';
import type { CatalogueItem } from '../../../catalogue/catalogue';
import type { App } from '../../../shell/app';
import type { Focusable } from '../../context';
import type { ChannelModel, Target } from '../../models';
import { nowAndNext } from './on-air';

const AT_ONCE = 7;
const STEPS: Partial<Record<RemoteKey, number>> = {
  up: -1,
  down: 1,
  channelUp: -AT_ONCE,
  channelDown: AT_ONCE,
};

/** The channels and what is on them, to look through while one goes on playing. */
export class ChannelList implements Focusable {
  private readonly channels: readonly CatalogueItem[];
  private index: number;
  private first: number;

  constructor(
    private readonly playlist: Playlist,
    private readonly app: App,
    private readonly close: () => void,
  ) {
    this.channels = playlist.items as CatalogueItem[];
    this.index = playlist.index;
    this.first = clamp(this.index - 3, 0, Math.max(0, this.channels.length - AT_ONCE));
  }

  press({ key }: KeyPress): void {
    if (key === 'ok' && this.index !== this.playlist.index) this.playlist.skipTo(this.index);
    if (key === 'ok' || key === 'back') this.close();
    this.index = clamp(this.index + (STEPS[key] ?? 0), 0, this.channels.length - 1);
    this.first = clamp(this.first, this.index - AT_ONCE + 1, this.index);
  }

  point(target: Target): boolean {
    if (target.kind === 'option') this.index = target.index;
    return target.kind === 'option';
  }

  view(): ChannelModel[] {
    const { app, first } = this;
    const time = app.now();
    return this.channels.slice(first, first + AT_ONCE).map((channel, slot) => {
      const [now, next] = nowAndNext(app, channel, time);
      return {
        index: first + slot,
        title: channel.title,
        now: now?.title ?? channel.details,
        next: next && app.text('nextAt', { time: app.time(next.start), title: next.title }),
        progress: now && (+time - +now.start) / (+now.end - +now.start),
        selected: first + slot === this.playlist.index,
        focused: first + slot === this.index,
      };
    });
  }
}
