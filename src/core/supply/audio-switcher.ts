import { bestWithin } from '../adaptation/ladder';
import type { TransferSample } from '../model/adaptation';
import type { Rung } from '../model/tracks';
import type { BitsPerSecond, Bytes, Seconds, TimeRange } from '../model/units';

/** The share of the link that the audio and the lowest picture may take, to stay and to step up. */
const SHARE_TO_STAY = 0.95;
const SHARE_TO_STEP_UP = 0.7;
const TRANSFERS_KEPT = 6;

/** Chooses the bitrate of the audio beside video. It gives way only once the picture cannot. */
export class AudioSwitcher {
  current: Rung | undefined;
  private rungs: readonly Rung[] = [];
  private lastRate: BitsPerSecond = 0;
  /** In the order that they ended. */
  private transfers: (TimeRange & { readonly bytes: Bytes })[] = [];

  /** `needs` gives what the link must carry beside the audio, and how fast. */
  constructor(private readonly needs: () => { video: BitsPerSecond; speed: number }) {}

  /** Sets the rungs to choose among. `estimate` serves until something has been measured. */
  allow(rungs: readonly Rung[], estimate: BitsPerSecond): void {
    this.rungs = rungs;
    this.current = rungs.find(({ id }) => id === this.current?.id);
    if (!this.current) this.choose(this.linkRate() || estimate);
  }

  /** Takes each fragment of audio or video, as it ends. */
  delivered({ bytes, elapsed }: TransferSample, now: Seconds): void {
    const transfer = { start: now - elapsed, end: now, bytes };
    this.transfers = this.transfers.concat(transfer).slice(-TRANSFERS_KEPT);
    const rate = this.linkRate();
    // A download that is still under way is not counted, so one low reading may be no more than that.
    if (rate) this.choose(Math.max(rate, this.lastRate));
    this.lastRate = rate;
  }

  private choose(rate: BitsPerSecond): void {
    const { rungs, current } = this;
    if (!rungs.length) return;
    const { video, speed } = this.needs();
    const within = (share: number): Rung => bestWithin(rungs, (rate * share) / speed - video);
    const [most, least] = [within(SHARE_TO_STAY), within(SHARE_TO_STEP_UP)];
    if (!current || current.bitrate > most.bitrate) this.current = most;
    else if (current.bitrate < least.bitrate) this.current = least;
  }

  /** Audio and video share the link, so the meter, which times video alone, may see half of it. */
  private linkRate(): BitsPerSecond {
    if (this.transfers.length < 2) return 0;
    let bits = 0;
    let busy = 0;
    let from = Infinity;
    for (const { start, end, bytes } of this.transfers.slice().reverse()) {
      bits += bytes * 8;
      busy += Math.max(Math.min(end, from) - start, 0);
      from = Math.min(start, from);
    }
    return bits / busy;
  }
}
