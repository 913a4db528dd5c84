import shaka from 'shaka-player';
import type { MediaFormat } from '../../../core/model/media-item';
import type { Cancel, Seconds } from '../../../core/model/units';
import type { BufferLimits } from '../../../core/model/adaptation';
import type { Clock } from '../../../core/ports/clock';
import type { XmlNode } from '../../../media/manifest/mpd';
import { abrBridge } from './abr-bridge';
import {
  inTurn,
  type MediaElement,
  mediaElement,
  watchElement,
} from '../../../media/element/element';
import type { EngineEvent, EngineHost, Stream, Variant } from './engine';
import { claimSchemes, routeRequests } from './network';
import { mimeTypeFor } from './parsers';
import { SETTINGS } from './settings';

/** The fields that Shaka puts on the events that we listen to. */
interface ShakaEvent {
  readonly detail: never;
  readonly contentType: string;
  readonly start: number;
  readonly end: number;
  readonly startTime: number;
  readonly payload: shaka.extern.MetadataFrame;
}

const EVENTS: Record<string, (event: ShakaEvent) => EngineEvent> = {
  error: ({ detail }) => ({ type: 'error', error: detail }),
  segmentappended: ({ contentType, start, end }) => ({
    type: 'appended',
    trackType: contentType,
    start,
    end,
  }),
  manifestupdated: () => ({ type: 'manifest' }),
  trackschanged: () => ({ type: 'manifest' }),
  keystatuschanged: () => ({ type: 'keys' }),
  gapjumped: () => ({ type: 'gap-jumped' }),
  timelineregionenter: ({ detail }) => ({ type: 'region', region: detail }),
  emsg: ({ detail }) => ({ type: 'emsg', emsg: detail }),
  metadata: ({ startTime, payload }) => ({ type: 'id3', position: startTime, frame: payload }),
};

/** The few calls that we make on one `shaka.Player`, which plays one source and is then destroyed. */
export class ShakaEngine {
  readonly element: MediaElement;
  private readonly player = new shaka.Player();
  private preloaded: shaka.media.PreloadManager | null = null;
  private switchVariant?: shaka.extern.AbrManager.SwitchCallback;
  private unwatch?: Cancel;
  private destroyed = false;

  constructor(
    private readonly video: HTMLMediaElement,
    private readonly host: EngineHost,
    private readonly clock: Clock,
    extend: (player: shaka.Player) => void,
  ) {
    const { player } = this;
    this.element = mediaElement(video);
    player.configure(
      Object.assign({}, SETTINGS, {
        abrFactory: () => abrBridge(host, (switchTo) => (this.switchVariant = switchTo)),
      }),
    );
    player.configure('manifest.dash.manifestPreprocessorTXml', (mpd: XmlNode) =>
      host.inspectMpd(mpd),
    );
    routeRequests(player, host);
    extend(player);
    this.forwardEvents(player);
    player.addEventListener('canupdatestarttime', () =>
      player.updateStartTime(host.startPosition() ?? null),
    );
  }

  /** Takes the media element, once the engine that had it has let go. */
  attach(): Promise<void> {
    return inTurn(this.video, this.clock, () => {
      if (this.destroyed) return undefined;
      Object.assign(this.video, { autoplay: false, preload: 'auto' });
      this.unwatch = watchElement(this.video, ({ type: name }) => {
        this.host.notify({ type: 'element', name });
        // Shaka's own listener, which puts the element at the start, runs after this one.
        if (name === 'loadedmetadata') setTimeout(() => this.host.notify({ type: 'placed' }));
      });
      return this.player.attach(this.video);
    }) as Promise<void>;
  }

  /** Reads the manifest and gets the licence, with no need of the element. */
  preload(url: string, format: MediaFormat): Promise<void> {
    claimSchemes(url);
    return this.player
      .preload(url, null, mimeTypeFor(format, this.player, this.host))
      .then((preloaded) => {
        this.preloaded = preloaded;
        if (!preloaded) return;
        this.forwardEvents(preloaded);
        preloaded.waitForFinish().catch((error) => this.host.notify({ type: 'error', error }));
      });
  }

  /** Goes on from `preload`, if there was one. Resolves before any fragment has arrived. */
  load(url: string, format: MediaFormat): Promise<void> {
    claimSchemes(url);
    return this.player
      .load(this.preloaded ?? url, null, mimeTypeFor(format, this.player, this.host))
      .then(() => {
        // Shaka keeps a live stream's seekable range up to date only from the first such event.
        this.video.dispatchEvent(new Event('timeupdate'));
      });
  }

  configure({ ahead, behind }: BufferLimits, pollInterval: Seconds): void {
    this.player.configure({
      streaming: {
        bufferingGoal: ahead,
        bufferBehind: behind,
        updateIntervalSeconds: pollInterval,
      },
    });
  }

  /** With `keepBuffered`, what lies further ahead is dropped from the streams that change, or all. */
  switchTo(variant: Variant, keepBuffered?: Seconds): void {
    const { player } = this;
    const clears = keepBuffered !== undefined;
    const active = clears ? player.getVariantTracks().find(({ active }) => active) : undefined;
    const { video, audio } = variant;
    // After a refresh the same streams are a new variant, which Shaka must be given first.
    this.switchVariant?.(variant, clears, keepBuffered);
    // Adaptation ignores a switch to the streams that are playing already.
    if (active && active.videoId === (video && video.id) && active.audioId === (audio && audio.id))
      player.selectVariantTrack(active, true, keepBuffered);
  }

  /**
   * Returns whether this device cannot change codec in a buffer. Left to itself, Shaka would then
   * reset as it loads the next period, and so lose the one that is playing.
   */
  resetBetweenPeriods(): boolean {
    const { mediaSource } = this.player.getConfiguration();
    const { CodecSwitchingStrategy, CrossBoundaryStrategy } = shaka.config;
    return (
      mediaSource.codecSwitchingStrategy === CodecSwitchingStrategy.RELOAD &&
      this.player.configure('streaming.crossBoundaryStrategy', CrossBoundaryStrategy.RESET)
    );
  }

  showText(stream: Stream | undefined): void {
    this.player.selectTextTrack(this.player.getTextTracks().find(({ id }) => id === stream?.id));
  }

  /** How far before the position to begin loading, when nothing is buffered there. */
  setLookBack(duration: Seconds): void {
    this.player.configure('streaming.inaccurateManifestTolerance', duration);
  }

  /** The EME name of the key system in use, or ''. */
  keySystem(): string {
    return this.player.keySystem();
  }

  keySessionCount(): number {
    return this.player.getActiveSessionsMetadata().length;
  }

  /** By key id, in hex. */
  keyStatuses(): Record<string, string> {
    return this.player.getKeyStatuses();
  }

  /** How far beyond a gap this device needs to land. */
  gapPadding(): Seconds {
    return this.player.getConfiguration().streaming.gapPadding;
  }

  destroy(): void {
    this.destroyed = true;
    const destroy = (): Promise<unknown> => this.player.destroy().catch(() => undefined);
    if (!this.unwatch) return void destroy();
    this.unwatch();
    this.video.pause();
    void inTurn(this.video, this.clock, destroy);
  }

  private forwardEvents(target: shaka.util.FakeEventTarget): void {
    Object.keys(EVENTS).forEach((name) => {
      const translate = EVENTS[name] as (event: unknown) => EngineEvent;
      target.addEventListener(name, (event: unknown) => this.host.notify(translate(event)));
    });
  }
}
