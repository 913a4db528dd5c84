import type { MediaItem } from '../model/media-item';
import type { Cancel, Seconds } from '../model/units';
import type { DecoderSlot } from '../playback/decoder-slot';
import { Supply, type SupplyTools } from '../supply/supply';
import { checkedItem } from './check-item';

interface Preload {
  readonly supply: Supply;
  readonly startedAt: Seconds;
  readonly cancel: Cancel;
}

// What was fetched from a live stream falls further behind its edge with every second.
const LIVE_SHELF_LIFE: Seconds = 10;

/** Makes each item's supply, and keeps at most one fetched ahead of its `load`. */
export class Preloader {
  private preload: Preload | undefined;

  constructor(
    private readonly slot: Pick<DecoderSlot, 'providerFor' | 'isTakenFrom' | 'take'>,
    private readonly tools: SupplyTools,
  ) {}

  /** A preload is only a hint, so one that cannot be done is dropped: `load` will say why. */
  start(given: MediaItem, decoderInUse: boolean): Cancel {
    try {
      const item = checkedItem(given);
      const supply = this.preloaded(item) ?? this.begin(this.afresh(item), decoderInUse);
      return () => {
        if (this.preload?.supply === supply) this.cancel();
      };
    } catch {
      return () => undefined;
    }
  }

  /** The supply to play an item from: the preloaded one if it fits. Throws for a bad item. */
  supplyFor(given: MediaItem): Supply {
    const item = checkedItem(given);
    const supply = this.preloaded(item);
    if (!supply) return this.afresh(item);
    this.preload = undefined;
    supply.adopt(item);
    return supply;
  }

  cancel(): void {
    const { preload } = this;
    this.preload = undefined;
    preload?.cancel();
    preload?.supply.detach();
  }

  private afresh(item: MediaItem): Supply {
    this.cancel();
    return new Supply(item, this.slot.providerFor(item), this.tools);
  }

  private begin(supply: Supply, decoderInUse: boolean): Supply {
    if (decoderInUse && this.slot.isTakenFrom(supply.provider)) return supply;
    const cancel = this.slot.take(supply.provider).decoder.preload(supply);
    this.preload = { supply, cancel, startedAt: this.tools.clock.now() };
    return supply;
  }

  private preloaded(item: MediaItem): Supply | undefined {
    if (!this.preload) return undefined;
    const { supply, startedAt } = this.preload;
    const stale = supply.live && this.tools.clock.now() - startedAt > LIVE_SHELF_LIFE;
    return !stale && !supply.spoiled && startsAlike(supply.item, item) ? supply : undefined;
  }
}

function startsAlike(a: MediaItem, b: MediaItem): boolean {
  const start = ({
    url,
    format,
    drm,
    headers,
    subtitles,
    startPosition,
    clip,
  }: MediaItem): string =>
    JSON.stringify([url, format, drm, headers, subtitles, startPosition, clip]);
  return a.manifest === b.manifest && start(a) === start(b);
}
