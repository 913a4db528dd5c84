import type shaka from 'shaka-player';
import type { MediaFormat, MediaItem } from '../../../core/model/media-item';
import type { MediaRequest } from '../../../core/model/requests';
import type { Seconds } from '../../../core/model/units';
import type { XmlNode } from '../../../media/manifest/mpd';
import type { EngineTransfer } from '../../../media/transport/engine-transfer';
import type { Appender } from '../../../media/transport/first-fragment';
import type { QualityLevel } from '../../../smooth';
import type { ShakaEngine } from './shaka-engine';

export type Presentation = shaka.extern.Manifest;
export type Variant = shaka.extern.Variant;
export type Stream = shaka.extern.Stream;
export type DrmInfo = shaka.extern.DrmInfo;
export type Reference = shaka.media.SegmentReference;

/** What the rest of the adapter uses, and what its tests fake. */
export type Engine = Pick<ShakaEngine, keyof ShakaEngine>;

export type EngineFactory = (host: EngineHost, item: MediaItem) => Engine;

/** What an engine asks of the adapter, and tells it. */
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
  | { readonly type: 'manifest' | 'keys' | 'placed' | 'gap-jumped' }
  | { readonly type: 'element'; readonly name?: string }
  | {
      readonly type: 'appended';
      readonly trackType: string;
      readonly start: Seconds;
      readonly end: Seconds;
    }
  | { readonly type: 'error'; readonly error: unknown }
  | { readonly type: 'region'; readonly region: shaka.extern.TimelineRegionInfo }
  | { readonly type: 'emsg'; readonly emsg: shaka.extern.EmsgInfo }
  | {
      readonly type: 'id3';
      readonly position: Seconds;
      readonly frame: shaka.extern.MetadataFrame;
    };
