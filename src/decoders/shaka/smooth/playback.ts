import type shaka from 'shaka-player';
import { chromiumOf, needsSteadyEncryption } from '../../../core/ports/quirks';
import { formatTicks, SmoothLoad, type SmoothManifest, type SmoothStream } from '../../../smooth';
import { keyHost } from './shaka-keys';
import { describeRungs } from './shaka-streams';
import { createTimeline, endLiveEvent, steadyNow, syncTimeline } from './shaka-timeline';
import { type LoadContext, toShakaError } from './shaka-types';

const TICK_SECONDS = 0.25;

/** A load, as the manifest that Shaka plays. */
export class Playback {
  readonly manifest: shaka.extern.Manifest;
  private readonly load: SmoothLoad;
  private readonly onKeyStatus = (): void => this.load.rungKeys?.review();
  private readonly timer: shaka.util.Timer;

  constructor(
    private readonly context: LoadContext,
    first: SmoothManifest,
    playable: readonly SmoothStream[],
  ) {
    const { lib, source, player, options, position } = context;
    const load: SmoothLoad = (this.load = new SmoothLoad(source, first, playable, {
      position,
      now: steadyNow,
      date: () => Date.now() / 1000,
      widevine: options.widevine,
      subtle: typeof crypto === 'undefined' ? undefined : crypto.subtle,
      fixesEncryption:
        typeof navigator !== 'undefined' &&
        needsSteadyEncryption({ chromium: chromiumOf(navigator.userAgent) }),
      keys: keyHost(
        context,
        (rung) => streams[load.rungs.indexOf(rung)] as shaka.extern.Stream,
        () => this.manifest.variants,
      ),
      onEvent: ({ id, subtype = '', timescale }, { time, start, end }, base64) =>
        void player.onTimelineRegionAdded({
          schemeIdUri: id,
          value: subtype,
          id: `${id}@${formatTicks(time)}`,
          startTime: start,
          endTime: end,
          timescale,
          eventNode: {
            tagName: 'SmoothEvent',
            attributes: {},
            children: base64 ? [base64] : [],
            parent: null,
          },
        }),
    }));
    const { presentation } = load;
    const { streams, variants, textStreams } = describeRungs(lib, load);
    context.owner?.addEventListener('keystatuschanged', this.onKeyStatus);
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
    if (first.live || load.events.length > 0) this.timer.tickEvery(TICK_SECONDS);
    load.reportEvents(position() ?? (first.live ? presentation.advance(steadyNow()).end : 0));
  }

  stop(): void {
    this.timer.stop();
    this.context.owner?.removeEventListener('keystatuschanged', this.onKeyStatus);
  }

  private tick(): void {
    const { lib, player, position } = this.context;
    const at = position();
    if (at !== undefined) this.load.reportEvents(at);
    if (!this.load.presentation.window) return;
    this.sync();
    const severity = lib.util.Error.Severity.RECOVERABLE;
    this.load.refreshIfDue(
      (manifest) => this.updated(manifest),
      (thrown) => void player.onError(Object.assign(toShakaError(lib, thrown), { severity })),
    );
  }

  private updated(manifest: SmoothManifest): void {
    const { player, options } = this.context;
    this.sync();
    if (!this.load.presentation.window) endLiveEvent(this.manifest.presentationTimeline, player);
    player.onManifestUpdated();
    options.onManifest?.(manifest);
  }

  private sync(): void {
    const position = this.context.position() ?? Infinity;
    syncTimeline(this.manifest.presentationTimeline, this.load.presentation, position);
  }
}
