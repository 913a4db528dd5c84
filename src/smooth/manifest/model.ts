import type { FragmentList } from './fragment-list';

export interface SmoothManifest {
  readonly live: boolean;
  /** Ticks in a second. */
  readonly timescale: number;
  /** In seconds, as declared; 0 if unknown. The fragments can end sooner. */
  readonly duration: number;
  /** In seconds; `Infinity` if unlimited. */
  readonly dvrWindow: number;
  /** Every `StreamIndex`, in manifest order. */
  readonly streams: readonly SmoothStream[];
  /** Covers audio and video. Text is always clear. */
  readonly protection?: Protection;
}

/** `subtitles` and `events` are both `Type="text"`; `other` is never played (trick mode). */
export type StreamKind = 'video' | 'audio' | 'subtitles' | 'events' | 'other';

export interface SmoothStream {
  /** The name, or else the type; made unique within the manifest. */
  readonly id: string;
  readonly kind: StreamKind;
  /** In lower case. */
  readonly type: string;
  readonly name?: string;
  readonly subtype?: string;
  readonly language?: string;
  /** The stream that this sparse stream belongs to. */
  readonly parent?: string;
  readonly timescale: number;
  /** The template of its fragments' URLs. */
  readonly url?: string;
  readonly levels: readonly QualityLevel[];
  readonly fragments: FragmentList;
  /** The base64 payloads that the manifest carries, by fragment number. */
  readonly payloads: Readonly<Record<number, string | undefined>>;
}

export interface QualityLevel {
  readonly bitrate: number;
  readonly fourCC: string;
  /** As MSE names it, such as `avc1.64001f`; `null` for a format that browsers do not play. */
  readonly codec: string | null;
  readonly codecPrivateData: Uint8Array;
  readonly width?: number;
  readonly height?: number;
  readonly samplingRate?: number;
  readonly channels?: number;
  /** The bytes in the length before each NAL unit. */
  readonly nalLengthSize: number;
  readonly customAttributes: readonly { readonly name: string; readonly value: string }[];
}

export interface Protection {
  readonly headers: readonly ProtectionHeader[];
  /** UUIDs, in the byte order of `tenc`, Widevine and ClearKey. */
  readonly keyIds: readonly string[];
  /** PlayReady's `LA_URL`. */
  readonly licenseUrl?: string;
  readonly envelope?: Envelope;
}

/** AES-128 in CBC mode over each whole fragment, with a key that a server hands out as it is. */
export interface Envelope {
  readonly keyUrl: string;
  readonly iv: Uint8Array;
}

export interface ProtectionHeader {
  /** A UUID in lower case. */
  readonly systemId: string;
  readonly data: Uint8Array;
}
