import type { Break, MediaItem } from '../model/media-item';
import type { Seconds } from '../model/units';

/** A resume point that was saved as a break began may lie this far past it. */
const OVERSHOOT: Seconds = 1;

const isBreak = (value: unknown): value is Break => {
  const { at, items } = (value ?? {}) as Partial<Break>;
  return typeof at === 'number' && at >= 0 && Array.isArray(items);
};

/** Whether an item's `breaks` is as it should be, or left out. */
export const hasSoundBreaks = ({ breaks = [] }: MediaItem): boolean =>
  Array.isArray(breaks) && breaks.every(isBreak);

/** One item's breaks, and which of them are still to be seen. */
export class BreakList {
  private readonly all: readonly Break[];
  private unseen: readonly Break[];

  /** Mid-rolls before the start were seen when the viewer last watched. */
  constructor(breaks: unknown, start: Seconds = 0) {
    this.all = (Array.isArray(breaks) ? breaks : [])
      .filter(isBreak)
      .filter(({ items }) => items.length > 0)
      .sort((a, b) => a.at - b.at);
    this.unseen = this.all.filter(({ at }) => at === 0 || at >= start - OVERSHOOT);
  }

  get isEmpty(): boolean {
    return this.all.length === 0;
  }

  get positions(): Seconds[] {
    return this.unseen.map(({ at }) => at);
  }

  /** As in ExoPlayer, only the last break before a position counts, so a long seek meets just one. */
  dueAt(position: Seconds): Break | undefined {
    const last = this.all.filter(({ at }) => at <= position).pop();
    return this.unseen.find(({ at }) => at === last?.at);
  }

  /** A start that meets a mid-roll is spared the pre-roll. */
  seen(over: Break): void {
    this.unseen = this.unseen.filter((one) => one !== over && (one.at > 0 || over.at === 0));
  }
}
