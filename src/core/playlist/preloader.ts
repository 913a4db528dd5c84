import type { MediaItem } from '../model/media-item';
import type { Cancel, Seconds } from '../model/units';
import type { DecoderSlot } from '../playback/decoder-slot';
import type { Services } from '../player/services';
import { ItemSource } from '../supply/supply';
import { checkedItem } from './check-item';

interface Preload {
  readonly source: ItemSource;
  readonly startedAt: Seconds;
  readonly cancel: Cancel;
}

// What was fetched from a live stream falls further behind its edge with every second.
const LIVE_SHELF_LIFE: Seconds = 10;

/** Keeps at most one item fetched ahead of its `load`. */
export class Preloader {
  private preload: Preload | undefined;

  constructor(
    private readonly services: Services,
    private readonly slot: DecoderSlot,
  ) {}

  /** A preload is only a hint, so one that cannot be done is dropped: `load` will say why. */
  start(item: MediaItem, decoderInUse: boolean): Cancel {
    try {
      const source = this.usableSource(checkedItem(item)) ?? this.begin(item, decoderInUse);
      return () => {
        if (this.preload?.source === source) this.cancel();
      };
    } catch {
      return () => undefined;
    }
  }

  /** The source to play an item from: the preloaded one if it fits. Throws for a bad item. */
  sourceFor(given: MediaItem): ItemSource {
    const item = checkedItem(given);
    const source = this.usableSource(item);
    if (!source) {
      this.cancel();
      return new ItemSource(this.services, this.slot.providerFor(item), item);
    }
    this.preload = undefined;
    source.adopt(item);
    return source;
  }

  cancel(): void {
    const { preload } = this;
    this.preload = undefined;
    preload?.cancel();
    preload?.source.detach();
  }

  private begin(item: MediaItem, decoderInUse: boolean): ItemSource | undefined {
    const source = this.sourceFor(item);
    if (decoderInUse && this.slot.isTakenFrom(source.provider)) return undefined;
    const cancel = this.slot.take(source.provider).preload(source);
    this.preload = { source, cancel, startedAt: this.services.ports.clock.now() };
    return source;
  }

  private usableSource(item: MediaItem): ItemSource | undefined {
    if (!this.preload) return undefined;
    const { source, startedAt } = this.preload;
    const stale = source.live && this.services.ports.clock.now() - startedAt > LIVE_SHELF_LIFE;
    return !stale && !source.spoiled && startsAlike(source.item, item) ? source : undefined;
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
