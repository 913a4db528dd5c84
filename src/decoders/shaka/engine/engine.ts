import type shaka from 'shaka-player';
import type { MediaFormat, MediaItem } from '../../../core/model/media-item';
import type { MediaRequest } from '../../../core/model/requests';
import type { Seconds } from '../../../core/model/units';
import type { BufferLimits } from '../../../core/model/adaptation';
import type { ElementState } from '../../../media/element/element';
import type { XmlNode } from '../../../media/manifest/mpd';
import type { EngineTransfer } from '../../../media/transport/engine-transfer';
import type { Appender } from '../../../media/transport/first-fragment';
import type { QualityLevel } from '../../../smooth';

export type Presentation = shaka.extern.Manifest;
export type Variant = shaka.extern.Variant;
export type Stream = shaka.extern.Stream;
export type DrmInfo = shaka.extern.DrmInfo;
export type Reference = shaka.media.SegmentReference;

/** The few calls that we make on one `shaka.Player`, which plays one source and is then destroyed. */
export interface Engine {
  /** Takes the media element, once the engine that had it has let go. */
  attach(): Promise<void>;
  /** Reads the manifest and gets the licence, with no need of the element. */
  preload(url: string, format: MediaFormat): Promise<void>;
  /** Goes on from `preload`, if there was one. Resolves before any fragment has arrived. */
  load(url: string, format: MediaFormat): Promise<void>;
  configure(limits: BufferLimits, pollInterval: Seconds): void;
  /** With `keepBuffered`, what lies further ahead is dropped from the streams that change, or all. */
  switchTo(variant: Variant, keepBuffered?: Seconds): void;
  /** On a device that cannot change codec in a buffer. Returns whether this is one. */
  resetBetweenPeriods(): boolean;
  showText(stream: Stream | undefined): void;
  play(): Promise<void>;
  pause(): void;
  moveTo(position: Seconds): void;
  /** How far before the position to begin loading, when nothing is buffered there. */
  setLookBack(duration: Seconds): void;
  setOutput(output: Output): void;
  element(): ElementState;
  /** The EME name of the key system in use, or ''. */
  keySystem(): string;
  keySessionCount(): number;
  /** By key id, in hex. */
  keyStatuses(): Readonly<Record<string, string>>;
  /** How far beyond a gap this device needs to land. */
  gapPadding(): Seconds;
  destroy(): void;
}

export type EngineFactory = (host: EngineHost, item: MediaItem) => Engine;

/** What an engine asks of the translator, and tells it. */
export interface EngineHost {
  format(): MediaFormat | undefined;
  request(request: EngineRequest): EngineTransfer;
  /** A DASH manifest, before Shaka reads it. May be changed, or refused by throwing. */
  inspectMpd(mpd: XmlNode): void;
  smoothRead(manifest: object): void;
  /** Levels whose codec the Smooth plugin does not know, and Shaka never sees. */
  smoothLeftOut(levels: readonly QualityLevel[]): void;
  /** Shaka waits for this before it sets up DRM or requests media. */
  prepare(presentation: Presentation, parser: Parser): Promise<void>;
  chooseVariant(): Variant | undefined;
  startPosition(): Seconds | undefined;
  notify(event: EngineEvent): void;
}

/** What can be done to a manifest that Shaka has read. */
export interface Parser {
  readonly dropUndecodable: () => Promise<void>;
  /** Reads it again now, whenever Shaka would. */
  readonly refresh: () => void;
}

export interface EngineRequest extends Pick<
  MediaRequest,
  'kind' | 'purpose' | 'url' | 'alternativeUrls' | 'method' | 'headers' | 'body'
> {
  readonly stream?: Stream;
  readonly reference?: Reference;
  /** The EME name. */
  readonly keySystem?: string;
  readonly preloading?: boolean;
  readonly appender?: Appender;
}

export type EngineEvent =
  | { readonly type: 'element' | 'seeking' | 'manifest' | 'keys' }
  | { readonly type: 'appended'; readonly trackType: string; readonly start: Seconds }
  | { readonly type: 'error'; readonly error: unknown }
  | { readonly type: 'region'; readonly region: shaka.extern.TimelineRegionInfo }
  | { readonly type: 'emsg'; readonly emsg: shaka.extern.EmsgInfo }
  | {
      readonly type: 'id3';
      readonly position: Seconds;
      readonly frame: shaka.extern.MetadataFrame;
    };

export interface Output {
  readonly speed: number;
  readonly volume: number;
  readonly muted: boolean;
}
