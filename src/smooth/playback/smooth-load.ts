import { keySystemOffers, needsKeySystem } from '../drm/protection';
import type { WidevineIdentity } from '../drm/widevine';
import type { SmoothManifest, SmoothStream } from '../manifest/model';
import { ticksBetween, ticksToSeconds } from '../manifest/ticks';
import type { KeySignals } from '../media/key-signals';
import { readFragment } from '../media/read-fragment';
import { Presentation } from '../timeline/presentation';
import type { PlacedFragment } from '../timeline/track';
import { Envelopes } from './envelopes';
import type { ManifestSource } from './manifest-source';
import { RefreshSchedule } from './refresh-schedule';
import { type KeyHost, RungKeys } from './rung-keys';
import { createRungs, type Keys, type Rung } from './rungs';
import { SparseEvents, type SparseListener } from './sparse-events';

/** All that a load needs of the player and the device. Times are in seconds. */
export interface LoadHost {
  readonly keys: KeyHost;
  readonly widevine?: WidevineIdentity;
  readonly subtle?: SubtleCrypto;
  /** Whether the device holds a track to the encryption of its first init segment. */
  readonly fixesEncryption?: boolean;
  readonly onEvent: SparseListener;
  /** On a clock that setting the date does not move. */
  now(): number;
  date(): number;
  /** Nothing, until the media element plays this load. */
  position(): number | undefined;
}

/** One loaded stream, and the upkeep that it needs over time, whichever player plays it. */
export class SmoothLoad {
  readonly presentation: Presentation;
  readonly rungs: readonly Rung[];
  readonly keys?: Keys;
  readonly envelopes?: Envelopes;
  readonly rungKeys?: RungKeys;
  readonly events: readonly SparseEvents[];
  private readonly schedule: RefreshSchedule;

  constructor(
    readonly source: ManifestSource,
    first: SmoothManifest,
    playable: readonly SmoothStream[],
    private readonly host: LoadHost,
  ) {
    const { protection } = first;
    this.schedule = new RefreshSchedule(host.now(), host.date());
    this.presentation = new Presentation(first, playable, host.now(), () => host.date());
    if (protection && needsKeySystem(protection))
      this.keys = { keyIds: protection.keyIds, offers: keySystemOffers(protection, host.widevine) };
    this.envelopes =
      protection?.envelope && new Envelopes(protection.envelope, source, host.subtle);
    this.rungs = createRungs(this.presentation.tracks, this.keys, host.fixesEncryption);
    this.rungKeys = this.keys && protection && new RungKeys(this, protection, host.keys);
    this.events = this.presentation.tracks
      .filter(({ stream }) => stream.kind === 'events')
      .map((track) => new SparseEvents(track, source, this.envelopes, host.onEvent));
  }

  position(): number | undefined {
    return this.host.position();
  }

  /** Call when the player wants a fragment that nothing has told of yet. */
  wantRefresh(): void {
    this.schedule.want();
  }

  reportEvents(position: number): void {
    for (const events of this.events) events.reportNear(position);
  }

  /** Call several times a second. `onUpdate` is given each manifest that is taken. */
  refreshIfDue(
    onUpdate: (manifest: SmoothManifest) => void,
    onError: (thrown: unknown) => void,
  ): void {
    const { host, schedule, source } = this;
    const { window } = this.presentation;
    // Only a manifest tells of a new event.
    if (this.events.length > 0) schedule.want();
    if (!window || !schedule.shouldBegin(window, host.now(), host.date())) return;
    void source
      .load()
      .then((manifest) => this.update(manifest) && onUpdate(manifest))
      .catch((thrown: unknown) => source.isClosed || onError(thrown))
      .then(() => schedule.finished());
  }

  /** Makes an MSE segment of a fragment, and learns what it says of later ones and of its keys. */
  toSegment(
    rung: Rung,
    { time, start, end }: PlacedFragment,
    init: Uint8Array | undefined,
    bytes: Uint8Array,
  ): ArrayBuffer {
    const { track, rendition } = rung;
    const fragment = readFragment(bytes);
    // If `tfxd` disagrees with the manifest, the times in `tfrf` would not make URLs either.
    const isOnManifestTime = !fragment.own || ticksBetween(fragment.own.time, time) === 0;
    if (this.presentation.window && isOnManifestTime) track.announce(fragment.following);
    const streamTime = ticksToSeconds(time, track.stream.timescale);
    const placement = { position: start, streamTime, duration: end - start };
    const signals = fragment.chunks
      .filter(({ encryption }) => encryption)
      .map(({ keys }) => keys as KeySignals);
    const keyId = rung.isEncrypted
      ? this.rungKeys?.fragmentRead(rung, (start + end) / 2, signals)
      : undefined;
    return rendition.toSegment(fragment, placement, init, keyId).buffer;
  }

  private update(manifest: SmoothManifest): boolean {
    const { protection } = manifest;
    const ends = this.presentation.tracks.map((track) => (track.isEmpty ? 0 : track.end));
    if (!this.presentation.update(manifest, this.host.now())) return false;
    if (protection?.envelope) this.envelopes?.add(protection.envelope);
    if (protection) this.rungKeys?.refreshed(protection, ends);
    for (const { track, level, rendition } of this.rungs) {
      const matches = track.stream.levels.filter(({ bitrate }) => bitrate === level.bitrate);
      if (matches[0] && matches.length === 1) rendition.reconfigure(matches[0]);
    }
    return true;
  }
}
