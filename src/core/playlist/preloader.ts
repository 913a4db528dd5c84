import { PlayerError } from '../model/errors';
import type { MediaItem } from '../model/media-item';
import type { Cancel, Seconds } from '../model/units';
import type { DecoderSlot } from '../playback/decoder-slot';
import { startsAlike } from '../supply/likeness';
import { Supply, type SupplyTools } from '../supply/supply';
import { checkedItem } from './check-item';
import type { Resolver } from './resolver';

interface Preload {
  readonly supply: Supply;
  readonly startedAt: Seconds;
  readonly cancel: Cancel;
}

interface PreloaderTools {
  readonly slot: Pick<DecoderSlot, 'isTakenFrom' | 'take'>;
  readonly isDecoderInUse: () => boolean;
  readonly resolver: Resolver | undefined;
  readonly mode: 'all' | 'without-license' | 'off' | undefined;
}

/** The preload as it stood when a start was asked for. No later preload or cancel touches it. */
export interface Claim {
  /** The supply to play an item from: the preloaded one if it fits. */
  supplyFor(item: MediaItem | Supply): Supply;
  /** Drops the preload, unless it has been used. */
  cancel(): void;
}

// What was fetched from a live stream falls further behind its edge with every second.
const LIVE_SHELF_LIFE: Seconds = 10;

const nothing: Cancel = () => undefined;

/** Makes each item's supply, and keeps at most one fetched ahead of its `load`. */
export class Preloader {
  private preload: Preload | undefined;
  private cancelQuestion = nothing;

  constructor(
    private readonly tools: PreloaderTools,
    private readonly supplyTools: SupplyTools,
  ) {}

  /** A preload is only a hint, so one that cannot be done is dropped: `load` will say why. */
  start(given: MediaItem): Cancel {
    const { resolver, mode } = this.tools;
    if (mode === 'off') return nothing;
    if (!resolver) return this.fetchAhead(() => checkedItem(given));
    this.cancelQuestion();
    let cancel = (this.cancelQuestion = resolver(given, 'preload', (answer) => {
      if (answer instanceof PlayerError) return;
      this.supplyTools.events.batch(() => (cancel = this.fetchAhead(() => answer)));
    }));
    return () => cancel();
  }

  /** For what needs no asking: an item of a break, or the programme behind it. */
  startResolved(next: MediaItem | Supply): void {
    if (this.tools.mode === 'off') return;
    this.cancelQuestion();
    if (!(next instanceof Supply)) return void this.fetchAhead(() => checkedItem(next));
    this.drop();
    this.begin(next);
  }

  claim(): Claim {
    let { preload } = this;
    this.preload = undefined;
    this.cancelQuestion();
    const cancel = (): void => {
      discard(preload);
      preload = undefined;
    };
    const supplyFor = (wanted: MediaItem | Supply): Supply => {
      const own = wanted instanceof Supply ? wanted : undefined;
      const item = own?.item ?? (wanted as MediaItem);
      const fitting = this.fitting(preload, item);
      const supply = own ?? fitting;
      if (fitting && fitting === supply) preload = undefined;
      cancel();
      supply?.adopt(item);
      return supply ?? new Supply(item, this.supplyTools);
    };
    return { supplyFor, cancel };
  }

  cancel(): void {
    this.claim().cancel();
  }

  private fetchAhead(checked: () => MediaItem): Cancel {
    try {
      const item = checked();
      const kept = this.fitting(this.preload, item);
      if (!kept) this.drop();
      const supply = kept ?? this.begin(new Supply(item, this.supplyTools));
      return () => {
        if (this.preload?.supply === supply) this.drop();
      };
    } catch {
      return nothing;
    }
  }

  private begin(supply: Supply): Supply {
    const { slot, isDecoderInUse, mode } = this.tools;
    if (isDecoderInUse() && slot.isTakenFrom(supply.provider)) return supply;
    if (mode === 'without-license') supply.holdLicenses();
    const cancel = slot.take(supply.provider).decoder.preload(supply);
    this.preload = { supply, cancel, startedAt: this.supplyTools.clock.now() };
    return supply;
  }

  private drop(): void {
    const { preload } = this;
    this.preload = undefined;
    discard(preload);
  }

  private fitting(preload: Preload | undefined, item: MediaItem): Supply | undefined {
    if (!preload) return undefined;
    const { supply, startedAt } = preload;
    const stale = supply.live && this.supplyTools.clock.now() - startedAt > LIVE_SHELF_LIFE;
    const isLicensed = this.tools.mode !== 'without-license';
    const fits = !stale && !supply.spoiled && startsAlike(supply.item, item, isLicensed);
    return fits ? supply : undefined;
  }
}

function discard(preload: Preload | undefined): void {
  preload?.cancel();
  preload?.supply.detach();
}
