import { KeyPeriods } from '../drm/key-periods';
import { hexKeyId, isRestricted, type KeyStatuses } from '../drm/key-statuses';
import { inBandProtection } from '../drm/protection';
import type { Protection } from '../manifest/model';
import { fragmentUrl } from '../manifest/urls';
import { type KeySignals, readKeySignals } from '../media/key-signals';
import type { Presentation } from '../timeline/presentation';
import type { Track } from '../timeline/track';
import { Licenses } from './licenses';
import type { ManifestSource } from './manifest-source';
import type { Rung } from './rungs';

/** Enough for the `moof` of ten seconds at 60 frames a second. */
const HEAD_OF_FRAGMENT = 'bytes=0-32767';

/** A player's key system. Key ids are in hex. */
export interface KeyHost {
  statuses(): KeyStatuses;
  /** `rung` is any that is playing. */
  requestLicense(wanted: Protection, rung: Rung): void;
  /** Takes the keys that rungs are now known to be under, and must leave any that is unusable. */
  rungsKeyed(keyIds: ReadonlyMap<Rung, string[]>, isUnusable: (keyId: string) => boolean): void;
}

interface KeyedLoad {
  readonly source: ManifestSource;
  readonly presentation: Presentation;
  readonly rungs: readonly Rung[];
  position(): number | undefined;
  wantRefresh(): void;
}

/** A manifest does not say which rung is under which key, or since when. The fragments tell. */
export class RungKeys {
  private readonly licenses: Licenses;
  private readonly periods = new Map<Track, KeyPeriods>();
  /** Those of each rung's latest fragment. */
  private readonly keyIds = new Map<Rung, readonly string[]>();
  /** Those of which the host has been told. */
  private readonly settled = new Map<Rung, string[]>();
  private readonly probed = new Set<Rung>();
  private latest: Protection;
  /** A player fetches no fragment, and asks for no licence, until it has set up the key system. */
  private playing?: Rung;

  constructor(
    private readonly load: KeyedLoad,
    private readonly first: Protection,
    private readonly host: KeyHost,
  ) {
    this.latest = first;
    this.licenses = new Licenses(
      first,
      () => host.statuses(),
      (wanted) => host.requestLicense(wanted, this.playing as Rung),
    );
    for (const track of load.presentation.tracks)
      this.periods.set(track, new KeyPeriods(first.keyIds[0]));
  }

  /** Takes a refreshed manifest's header. `ends` are those of the tracks before the refresh. */
  refreshed(protection: Protection, ends: readonly number[]): void {
    const [keyId] = protection.keyIds;
    this.load.presentation.tracks.forEach((track, index) => {
      const periods = this.periods.get(track);
      // While the old key is still listed, a new one beside it is only being announced.
      const isDropped = protection.keyIds.indexOf(periods?.at(Infinity) ?? '') < 0;
      const isNews = protection.keyIds.join() !== this.latest.keyIds.join();
      if (keyId && isNews && isDropped) periods?.begin(ends[index] ?? 0, keyId);
    });
    this.latest = protection;
    if (this.playing) this.licenses.announce(protection);
    this.review();
  }

  /** Takes what the encrypted chunks of a fragment say. Returns the key for those that name none. */
  fragmentRead(rung: Rung, position: number, chunks: readonly KeySignals[]): string | undefined {
    const periods = this.periods.get(rung.track);
    const isFirst = !this.playing;
    this.playing = rung;
    if (isFirst) this.licenses.announce(this.latest);
    for (const { keyId, groupKeyIds, psshBoxes } of chunks) {
      const named = groupKeyIds.concat(keyId ?? []);
      const header = inBandProtection(psshBoxes);
      const [announced] = header.keyIds;
      const isChange = header.keyIds.indexOf(periods?.at(position) ?? '') < 0;
      if (announced && isChange && named.length === 0) periods?.begin(position, announced);
      const used = named.length > 0 ? named : named.concat(periods?.at(position) ?? []);
      used.forEach((id) => this.licenses.need(id, position));
      if (psshBoxes.length > 0) {
        this.licenses.announce(announced ? header : { ...header, keyIds: named });
      }
      this.keyIds.set(rung, used);
    }
    this.review();
    return periods?.at(position);
  }

  /** Call when the statuses of the keys have changed, too. */
  review(): void {
    const { load, host } = this;
    const { presentation } = load;
    if (!this.playing || load.source.isClosed) return;
    const listedEnd = presentation.window ? presentation.listedEnd : Infinity;
    if (this.licenses.settle(listedEnd)) load.wantRefresh();

    const statuses = host.statuses();
    const promised = this.first.keyIds.map(hexKeyId);
    // Some devices report one made-up key id, or ids in a byte order of their own.
    if (!promised.some((id) => id in statuses)) return;
    // A player takes a key that has no status for a refused one, so it is not told of one on its way.
    const isSettled = (id: string): boolean => id in statuses || promised.indexOf(id) >= 0;
    const isUnusable = (id: string): boolean => !statuses[id] || isRestricted(statuses[id]);
    this.keyIds.forEach((uuids, rung) => {
      const ids = uuids.map(hexKeyId);
      if (ids.every(isSettled)) this.settled.set(rung, ids);
    });
    host.rungsKeyed(this.settled, isUnusable);
    if (this.licenses.keyCount > 1 && promised.concat(Object.keys(statuses)).some(isUnusable)) {
      this.probe(promised.length === 1 ? promised : [], isUnusable);
    }
  }

  /** Finds out the keys of the video rungs from the top down, as far as one that can be played. */
  private probe(presumed: string[], isUnusable: (keyId: string) => boolean): void {
    const { load } = this;
    const rung = load.rungs
      .filter(({ track }) => track.stream.kind === 'video' && !track.isEmpty)
      .sort((a, b) => b.level.bitrate - a.level.bitrate)
      .find((each) => !(this.settled.get(each) ?? presumed).some(isUnusable));
    if (!rung || this.keyIds.has(rung) || this.probed.has(rung)) return;
    this.probed.add(rung);
    const { track, level } = rung;
    const number = Math.min(track.find(load.position() ?? Infinity), track.fragments.next - 1);
    const { time, start, end } = track.at(number);
    load.source
      .fetch(fragmentUrl(track.stream, level, time), 'APP', HEAD_OF_FRAGMENT)
      .then(readKeySignals)
      .then((signals) => {
        const namesKey = signals.keyId || signals.groupKeyIds[0] || signals.psshBoxes[0];
        if (namesKey) this.fragmentRead(rung, (start + end) / 2, [signals]);
      })
      // The rung's first fragment will tell instead.
      .catch(() => undefined);
  }
}
