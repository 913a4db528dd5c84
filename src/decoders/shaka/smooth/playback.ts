import type shaka from 'shaka-player';
import {
  keySystemOffers,
  needsKeySystem,
  Presentation,
  type SmoothManifest,
  type SmoothStream,
} from '../../../smooth';
import { Envelopes } from './keys/envelopes';
import { RungKeys } from './keys/rung-keys';
import type { ManifestSource } from './manifest-source';
import type { SmoothOptions } from './options';
import { RefreshSchedule } from './refresh-schedule';
import type { Rung } from './segment-index';
import { createRungs, describeRungs } from './shaka-streams';
import { createTimeline, endLiveEvent, steadyNow, syncTimeline } from './shaka-timeline';
import { type PlayerInterface, type Shaka, toShakaError } from './shaka-types';
import { SparseEvents } from './sparse-events';

export interface LoadContext {
  readonly lib: Shaka;
  readonly player: PlayerInterface;
  /** Nothing, for a player that was not given to `addSmoothSupport`. */
  readonly owner?: shaka.Player;
  readonly source: ManifestSource;
  readonly options: SmoothOptions;
  /** Nothing, until the media element plays this load. */
  position(): number | undefined;
}

const TICK_SECONDS = 0.25;

/** One loaded stream: the manifest that Shaka plays, and the upkeep that it needs over time. */
export class Playback {
  readonly manifest: shaka.extern.Manifest;
  private readonly presentation: Presentation;
  private readonly rungs: readonly Rung[];
  private readonly events: readonly SparseEvents[];
  private readonly envelopes?: Envelopes;
  private readonly rungKeys?: RungKeys;
  private readonly onKeyStatus = (): void => this.rungKeys?.review();
  private readonly schedule = new RefreshSchedule(steadyNow());
  private readonly timer: shaka.util.Timer;

  constructor(
    private readonly context: LoadContext,
    first: SmoothManifest,
    playable: readonly SmoothStream[],
  ) {
    const { lib, source, player, options } = context;
    const presentation = new Presentation(first, playable, steadyNow());
    const { protection } = first;
    const keys =
      protection && needsKeySystem(protection)
        ? {
            keyIds: protection.keyIds,
            offers: keySystemOffers(protection, options.widevine),
          }
        : undefined;
    const envelopes = (this.envelopes =
      protection?.envelope && new Envelopes(protection.envelope, source));
    const wantRefresh = (): void => this.schedule.want();
    const rungs = (this.rungs = createRungs(presentation.tracks, keys));
    const rungKeys = (this.rungKeys =
      keys &&
      protection &&
      new RungKeys(context, presentation, protection, () => ({
        rungs,
        variants: this.manifest.variants,
        streamOf: (rung) => streams[rungs.indexOf(rung)] as shaka.extern.Stream,
        wantRefresh,
      })));
    const session = { lib, source, presentation, envelopes, rungKeys, onStarved: wantRefresh };
    const { streams, variants, textStreams } = describeRungs(session, rungs, keys);
    context.owner?.addEventListener('keystatuschanged', this.onKeyStatus);

    this.presentation = presentation;
    this.events = presentation.tracks
      .filter(({ stream }) => stream.kind === 'events')
      .map((track) => new SparseEvents(track, session, player));
    this.manifest = {
      variants,
      textStreams,
      presentationTimeline: createTimeline(lib, presentation),
      type: 'MSS',
      imageStreams: [],
      chapterStreams: [],
      offlineSessionIds: [],
      sequenceMode: false,
      ignoreManifestTimestampsInSegmentsMode: false,
      isLowLatency: false,
      periodCount: 1,
      gapCount: 0,
      serviceDescription: null,
      nextUrl: null,
      startTime: null,
    };
    this.timer = new lib.util.Timer(() => this.tick());
    if (first.live || this.events.length > 0) this.timer.tickEvery(TICK_SECONDS);
    this.reportEvents(
      context.position() ?? (first.live ? presentation.advance(steadyNow()).end : 0),
    );
  }

  stop(): void {
    this.timer.stop();
    this.context.owner?.removeEventListener('keystatuschanged', this.onKeyStatus);
  }

  private tick(): void {
    const { window } = this.presentation;
    const position = this.context.position();
    if (position !== undefined) this.reportEvents(position);
    if (!window) return;
    this.sync();
    // Only a manifest tells of a new event.
    if (this.events.length > 0) this.schedule.want();
    if (this.schedule.shouldBegin(window, steadyNow())) this.refresh();
  }

  private refresh(): void {
    const { lib, source, player } = this.context;
    void source
      .load()
      .then((manifest) => this.update(manifest))
      .catch((thrown: unknown) => {
        if (source.isClosed) return;
        const error = toShakaError(lib, thrown);
        error.severity = lib.util.Error.Severity.RECOVERABLE;
        player.onError(error);
      })
      .then(() => this.schedule.finished());
  }

  private update(manifest: SmoothManifest): void {
    const { player, options } = this.context;
    const { protection } = manifest;
    const ends = this.presentation.tracks.map((track) => (track.isEmpty ? 0 : track.end));
    if (!this.presentation.update(manifest, steadyNow())) return;
    if (protection?.envelope) this.envelopes?.add(protection.envelope);
    if (protection) this.rungKeys?.refreshed(protection, ends);
    for (const { track, level, rendition } of this.rungs) {
      const matches = track.stream.levels.filter(({ bitrate }) => bitrate === level.bitrate);
      if (matches[0] && matches.length === 1) rendition.reconfigure(matches[0]);
    }
    this.sync();
    if (!this.presentation.window) endLiveEvent(this.manifest.presentationTimeline, player);
    player.onManifestUpdated();
    options.onManifest?.(manifest);
  }

  private sync(): void {
    const position = this.context.position() ?? Infinity;
    syncTimeline(this.manifest.presentationTimeline, this.presentation, position);
  }

  private reportEvents(position: number): void {
    for (const events of this.events) events.reportNear(position);
  }
}
