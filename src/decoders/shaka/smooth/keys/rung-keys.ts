import type shaka from 'shaka-player';
import {
  fragmentUrl,
  inBandProtection,
  KeyPeriods,
  type KeySignals,
  type Presentation,
  type Protection,
  readKeySignals,
  type Track,
} from '../../../../smooth';
import type { LoadContext } from '../playback';
import type { Rung } from '../segment-index';
import { barVariants, isRestricted, type KeyStatuses, toShakaKeyId } from './key-statuses';
import { Licenses } from './licenses';

/** Enough for the `moof` of ten seconds at 60 frames a second. */
const HEAD_OF_FRAGMENT = 'bytes=0-32767';

/** The parts of a load that are made after its keys. */
export interface KeyedLoad {
  readonly rungs: readonly Rung[];
  readonly variants: readonly shaka.extern.Variant[];
  streamOf(rung: Rung): shaka.extern.Stream;
  wantRefresh(): void;
}

/** A manifest does not say which rung is under which key, or since when. The fragments tell. */
export class RungKeys {
  private readonly licenses: Licenses;
  private readonly periods = new Map<Track, KeyPeriods>();
  /** Those of each rung's latest fragment. */
  private readonly keyIds = new Map<Rung, readonly string[]>();
  private readonly probed = new Set<Rung>();
  private latest: Protection;
  /** Shaka fetches no fragment, and takes no init data, until it has set up the key system. */
  private playing?: shaka.extern.Stream;

  constructor(
    private readonly context: LoadContext,
    private readonly presentation: Presentation,
    private readonly first: Protection,
    private readonly load: () => KeyedLoad,
  ) {
    this.latest = first;
    this.licenses = new Licenses(context, first, () => this.statuses());
    for (const track of presentation.tracks)
      this.periods.set(track, new KeyPeriods(first.keyIds[0]));
  }

  /** Takes a refreshed manifest's header. `ends` are those of the tracks before the refresh. */
  refreshed(protection: Protection, ends: readonly number[]): void {
    const [keyId] = protection.keyIds;
    this.presentation.tracks.forEach((track, index) => {
      const periods = this.periods.get(track);
      // While the old key is still listed, a new one beside it is only being announced.
      const isDropped = protection.keyIds.indexOf(periods?.at(Infinity) ?? '') < 0;
      const isNews = protection.keyIds.join() !== this.latest.keyIds.join();
      if (keyId && isNews && isDropped) periods?.begin(ends[index] ?? 0, keyId);
    });
    this.latest = protection;
    if (this.playing) this.licenses.announce(protection, this.playing);
    this.review();
  }

  /** Takes what the encrypted chunks of a fragment say. Returns the key for those that name none. */
  fragmentRead(rung: Rung, position: number, chunks: readonly KeySignals[]): string | undefined {
    const stream = this.load().streamOf(rung);
    const periods = this.periods.get(rung.track);
    if (!this.playing) this.licenses.announce(this.latest, stream);
    this.playing = stream;
    for (const { keyId, groupKeyIds, psshBoxes } of chunks) {
      const named = groupKeyIds.concat(keyId ?? []);
      const header = inBandProtection(psshBoxes);
      const [announced] = header.keyIds;
      const isChange = header.keyIds.indexOf(periods?.at(position) ?? '') < 0;
      if (announced && isChange && named.length === 0) periods?.begin(position, announced);
      const used = named.length > 0 ? named : named.concat(periods?.at(position) ?? []);
      used.forEach((id) => this.licenses.need(id, position));
      if (psshBoxes.length > 0) {
        this.licenses.announce(announced ? header : { ...header, keyIds: named }, stream);
      }
      this.keyIds.set(rung, used);
    }
    this.review();
    return periods?.at(position);
  }

  /** Call when the statuses of the keys have changed, too. */
  review(): void {
    const { context, presentation, playing } = this;
    if (!playing || context.source.isClosed) return;
    const load = this.load();
    const listedEnd = presentation.window ? presentation.listedEnd : Infinity;
    if (this.licenses.settle(listedEnd, playing)) load.wantRefresh();

    const statuses = this.statuses();
    const promised = this.first.keyIds.map(toShakaKeyId);
    // Some devices report one made-up key id, or ids in a byte order of their own.
    if (!promised.some((id) => id in statuses)) return;
    // Shaka takes a key that has no status for a refused one, so it is not told of one on its way.
    const isSettled = (id: string): boolean => id in statuses || promised.indexOf(id) >= 0;
    const isUnusable = (id: string): boolean => !statuses[id] || isRestricted(statuses[id]);
    this.keyIds.forEach((uuids, rung) => {
      const ids = uuids.map(toShakaKeyId);
      if (ids.every(isSettled)) load.streamOf(rung).keyIds = new Set(ids);
    });
    if (barVariants(load.variants, isUnusable)) {
      context.player.onManifestUpdated();
      // Shaka leaves a barred variant when it is configured, or fails if there is no other.
      context.owner?.configure({});
    }
    if (this.licenses.keyCount > 1 && promised.concat(Object.keys(statuses)).some(isUnusable)) {
      this.probe(load, isUnusable);
    }
  }

  /** Finds out the keys of the video rungs from the top down, as far as one that can be played. */
  private probe(load: KeyedLoad, isUnusable: (keyId: string) => boolean): void {
    const rung = load.rungs
      .filter(({ track }) => track.stream.kind === 'video' && !track.isEmpty)
      .sort((a, b) => b.level.bitrate - a.level.bitrate)
      .find((each) => !Array.from(load.streamOf(each).keyIds).some(isUnusable));
    if (!rung || this.keyIds.has(rung) || this.probed.has(rung)) return;
    this.probed.add(rung);
    const { track, level } = rung;
    const number = Math.min(
      track.find(this.context.position() ?? Infinity),
      track.fragments.next - 1,
    );
    const { time, start, end } = track.at(number);
    this.context.source
      .fetch(fragmentUrl(track.stream, level, time), 'APP', HEAD_OF_FRAGMENT)
      .then(readKeySignals)
      .then((signals) => {
        const namesKey = signals.keyId || signals.groupKeyIds[0] || signals.psshBoxes[0];
        if (namesKey) this.fragmentRead(rung, (start + end) / 2, [signals]);
      })
      // The rung's first fragment will tell instead.
      .catch(() => undefined);
  }

  private statuses(): KeyStatuses {
    return this.context.owner?.getKeyStatuses() ?? {};
  }
}
