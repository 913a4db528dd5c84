import type { KeySystem } from './drm';
import type { Bytes, TimeRange } from './units';

export type RequestKind =
  | 'manifest'
  | 'init'
  | 'fragment'
  | 'text'
  | 'license'
  | 'certificate'
  /** Anything else that a format needs: a time server, an HLS key. */
  | 'other';

export type HttpHeaders = Readonly<Record<string, string>>;

export interface MediaRequest {
  readonly kind: RequestKind;
  /**
   * Where the kind does not say it all. `index`: the list of a stream's fragments, as a `sidx` or an
   * HLS media playlist; `text-index` if it is of subtitles. `xlink` and `patch`: parts of an MPD. `key` and `clock` are of the kind `other`.
   * So are `thumbnail`, an image or the item's WebVTT file of them, and `thumbnail-index`, an HLS image playlist.
   */
  readonly purpose?:
    'index' | 'text-index' | 'xlink' | 'patch' | 'key' | 'clock' | 'thumbnail' | 'thumbnail-index';
  readonly url: string;
  /** The other places that the manifest names for the same file, in order of preference. */
  readonly alternativeUrls?: readonly string[];
  readonly method: string;
  /** Includes `Range`, where only part of a file is wanted. */
  readonly headers: HttpHeaders;
  readonly body?: ArrayBuffer | ArrayBufferView | string;
  readonly withCredentials?: boolean;
  /** For `init` and `fragment`. Muxed media counts as video. */
  readonly trackType?: 'video' | 'audio';
  /** For `init` and `fragment`: the rung that this belongs to, if it belongs to just one. */
  readonly rungId?: string;
  /** For `fragment`, and `text` that comes in fragments: the positions that it covers. */
  readonly time?: TimeRange;
  /** For `fragment`, where it is known for certain. */
  readonly container?: 'mp4' | 'webm';
  /** Whether the body is encrypted as a whole, as with AES-128, so that nothing in it can be read. */
  readonly enveloped?: boolean;
  /** The viewer is waiting for this, so `TransferProgress.received` would be put to use. */
  readonly streamed?: boolean;
  /** For `license` and `certificate`. */
  readonly keySystem?: KeySystem;
}

export interface MediaResponse {
  /** After redirects. */
  readonly url: string;
  readonly status: number;
  /** Names are in lower case. */
  readonly headers: HttpHeaders;
  readonly body: ArrayBuffer;
}

export interface TransferProgress {
  readonly loaded: Bytes;
  readonly total?: Bytes;
  /** For a `streamed` request that is succeeding, if the loader can: the body so far. */
  readonly received?: Uint8Array;
  readonly headers: HttpHeaders;
}

/** A request under way. Once cancelled, `response` never settles. */
export interface Transfer {
  readonly response: Promise<MediaResponse>;
  cancel(): void;
}

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- one that only looks need not return
export type Replacement<Value> = Value | void | Promise<Value | void>;

/** Returns the request to send in place of this one, or nothing to leave it. Runs on each attempt. */
export type RequestInterceptor = (request: MediaRequest) => Replacement<MediaRequest>;

/** Returns the response to use in place of this one, or nothing to leave it. */
export type ResponseInterceptor = (
  response: MediaResponse,
  request: MediaRequest,
) => Replacement<MediaResponse>;

export interface Interceptor {
  readonly onRequest?: RequestInterceptor;
  readonly onResponse?: ResponseInterceptor;
}
