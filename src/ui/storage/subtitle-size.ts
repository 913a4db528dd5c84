import { readStored, updateStored } from '../../core/ports/stored';
import type { Persistence } from '../../core/ports/persistence';

export const SUBTITLE_SIZES = ['small', 'medium', 'large', 'huge'] as const;
export type SubtitleSize = (typeof SUBTITLE_SIZES)[number];

const KEY = 'smp-tv.display';
const VERSION = 1;

export class SubtitleSizeSetting {
  private size: SubtitleSize;

  constructor(private readonly persistence: Persistence) {
    const { subtitleSize } = readStored(persistence, KEY, VERSION);
    this.size = SUBTITLE_SIZES.find((size) => size === subtitleSize) ?? 'medium';
  }

  get current(): SubtitleSize {
    return this.size;
  }

  choose(size: SubtitleSize): void {
    this.size = size;
    updateStored(this.persistence, KEY, VERSION, { subtitleSize: size });
  }
}
