import type shaka from 'shaka-player';
import { hasMedia, ManifestSource, playableStreams, type SmoothManifest } from '../../../smooth';
import { Playback } from './playback';
import { rewriteFragment } from './segment-index';
import { ShakaNetwork } from './shaka-network';
import type { LoadContext, PlayerInterface, Shaka } from './shaka-types';
import { abortedError, toShakaError } from './shaka-types';

export type Setup = Pick<LoadContext, 'options' | 'owner'>;

/** How often, in seconds, to look again at a channel that has not begun. */
const EMPTY_RETRY = 1;

/** Where there is no `MediaSource`, Shaka has its own answer. */
const canDecode = (type: string): boolean =>
  typeof MediaSource === 'undefined' || MediaSource.isTypeSupported(type);

/** Shaka's manifest parser plugin for SmoothStreaming. Shaka makes one for each load. */
export class SmoothParser implements shaka.extern.ManifestParser {
  private config?: shaka.extern.ManifestConfiguration;
  private media: HTMLMediaElement | null = null;
  private network?: ShakaNetwork;
  private playback?: Playback;
  private cancelWait?: () => void;

  constructor(
    private readonly lib: Shaka,
    private readonly setupOf: (engine: shaka.net.NetworkingEngine) => Setup,
  ) {}

  configure(config: shaka.extern.ManifestConfiguration): void {
    this.config = config;
  }

  setMediaElement(media: HTMLMediaElement | null): void {
    this.media = media;
  }

  start(uri: string, player: PlayerInterface): Promise<shaka.extern.Manifest> {
    const { lib } = this;
    const engine = player.networkingEngine;
    const { options, owner } = this.setupOf(engine);
    this.network = new ShakaNetwork(lib, engine, () => this.config?.retryParameters);
    const page = typeof location === 'undefined' ? undefined : location.href;
    const source = new ManifestSource(this.network, uri, page);
    const position = (): number | undefined =>
      this.media?.readyState ? this.media.currentTime : undefined;
    // The registry is shared, so this may be a player that was never given the filter.
    engine.registerResponseFilter(rewriteFragment);

    return source
      .load(options.manifest)
      .then((manifest) => this.begin({ lib, player, owner, source, options, position }, manifest))
      .catch((thrown: unknown) => {
        throw toShakaError(lib, thrown);
      });
  }

  stop(): Promise<void> {
    this.network?.close();
    this.playback?.stop();
    this.cancelWait?.();
    this.media = null;
    return Promise.resolve();
  }

  // Shaka calls these for features of DASH and HLS that Smooth does not have.
  update(): void {}
  onExpirationUpdated(): void {}
  onInitialVariantChosen(): void {}
  banLocation(): void {}

  private begin(
    context: LoadContext,
    manifest: SmoothManifest,
  ): shaka.extern.Manifest | Promise<shaka.extern.Manifest> {
    const { source, options } = context;
    options.onManifest?.(manifest);
    // Until its encoder connects, a channel may not even list its streams or their levels.
    const isIdle = manifest.live && manifest.streams.every(({ fragments }) => !fragments.count);
    const streams = isIdle
      ? []
      : playableStreams(manifest, this.config ?? {}, canDecode, (levels) =>
          options.onUnsupported?.(levels),
        );
    if (source.isClosed) throw abortedError(this.lib);
    if (manifest.live && !hasMedia(streams, true)) {
      return this.wait(EMPTY_RETRY)
        .then(() => source.load())
        .then((next) => this.begin(context, next));
    }
    this.playback = new Playback(context, manifest, streams);
    return this.playback.manifest;
  }

  private wait(seconds: number): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = new this.lib.util.Timer(resolve).tickAfter(seconds);
      this.cancelWait = () => {
        timer.stop();
        reject(abortedError(this.lib));
      };
    });
  }
}
