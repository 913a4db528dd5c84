import type { Thumbnail } from '../../../core/model/thumbnails';
import type { Seconds } from '../../../core/model/units';
import type { Player } from '../../../core/player/player';
import type { RemoteControl } from '../../../core/remote/remote-control';
import type { Context } from '../context';
import { Timer } from '../timer';

/** Long enough for a picture to follow the last with no blink, and too short for the last to mislead. */
const LINGER: Seconds = 0.4;

/** The picture for the position that is being scrubbed to. */
export class Thumbnails {
  shown: Thumbnail | undefined;
  private asked = 0;
  private readonly lingering: Timer;

  constructor(
    private readonly player: Pick<Player, 'thumbnailAt'>,
    remote: Pick<RemoteControl, 'on'>,
    private readonly context: Pick<Context, 'clock' | 'changed'>,
  ) {
    this.lingering = new Timer(context);
    remote.on('scrub', (position) => this.follow(position));
  }

  /** `undefined` ends the scrub. */
  private follow(position: Seconds | undefined): void {
    const turn = ++this.asked;
    if (position === undefined) return this.show(undefined);
    if (this.shown && !this.lingering.running)
      this.lingering.start(LINGER, () => this.show(undefined));
    void this.player.thumbnailAt(position).then((thumbnail) => {
      if (turn !== this.asked || thumbnail === this.shown) return;
      this.show(thumbnail);
      this.context.changed();
    });
  }

  private show(thumbnail: Thumbnail | undefined): void {
    this.lingering.stop();
    this.shown = thumbnail;
  }
}
