import type { DrmConfig } from './drm';
import type { Policies } from './policies';
import type { HttpHeaders } from './requests';
import type { Seconds } from './units';

export type MediaFormat = 'smooth' | 'dash' | 'hls' | 'progressive';

/** A TTML, WebVTT or SRT file that is not named in the manifest. */
export interface SideLoadedSubtitles {
  readonly url: string;
  readonly language: string;
  readonly label?: string;
  readonly role?: 'subtitle' | 'caption' | 'forced';
  /** Such as `windows-1251`. Left out, it is told from the bytes and the language. */
  readonly encoding?: string;
}

/** Adverts or trailers, which no seek can pass over. */
export interface Break {
  /** Where in the programme. 0 is a pre-roll, which a live item may have too; past the end, a post-roll. */
  readonly at: Seconds;
  /** They play as they are, without passing `resolve`. One that fails is passed over. */
  readonly items: readonly MediaItem[];
}

/** Which item of which break is playing. */
export interface BreakProgress {
  readonly at: Seconds;
  readonly item: MediaItem;
  readonly index: number;
  readonly count: number;
}

export interface MediaItem {
  readonly url: string;
  /** The app's own name for the item. The player only hands it back. */
  readonly id?: string;
  /** The same manifest on other CDNs, in order of preference. */
  readonly fallbackUrls?: readonly string[];
  /** Detected from the URL, or else from the content, when left out. */
  readonly format?: MediaFormat;
  /**
   * A manifest to use in place of fetching `url`, which then serves as the base for fragments:
   * its text, its bytes, or a parsed Smooth manifest.
   */
  readonly manifest?: string | ArrayBuffer | object;
  readonly drm?: DrmConfig;
  /** Sent with every request but those for licences and certificates. */
  readonly headers?: HttpHeaders;
  readonly subtitles?: readonly SideLoadedSubtitles[];
  /** The URL of a WebVTT file whose cues name images, for `thumbnailAt`. On demand only. */
  readonly thumbnails?: string;
  /** Defaults to the start, or to the live edge. */
  readonly startPosition?: Seconds;
  /** `false` loads the item paused. */
  readonly playWhenReady?: boolean;
  /** Plays only this part of an on-demand item. Positions then count from `clip.start`. */
  readonly clip?: { readonly start?: Seconds; readonly end?: Seconds };
  readonly breaks?: readonly Break[];
  /** Override the player's policies while this item plays. */
  readonly policies?: Partial<Policies>;
}
