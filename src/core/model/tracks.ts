import type { BitsPerSecond } from './units';

/** One quality level of the video, or of the audio where there is no video. */
export interface Rung {
  readonly id: string;
  /** Of this level alone, without the audio that plays beside it. */
  readonly bitrate: BitsPerSecond;
  readonly codec: string;
  readonly width?: number;
  readonly height?: number;
  /** What plays in its place, by the id of each period that has nothing quite like it. */
  readonly periods?: Readonly<Record<string, Omit<Rung, 'id' | 'periods'>>>;
}

/** One picture: the programme, a signer or another camera. */
export interface VideoTrack {
  readonly id: string;
  readonly language: string;
  readonly label?: string;
  /** One at most is `main`. */
  readonly role: 'main' | 'alternate' | 'sign';
  /** In rising order of bitrate. No two tracks share a rung's id. */
  readonly rungs: readonly Rung[];
}

export interface AudioTrack {
  readonly id: string;
  /** As the stream gives it; `und` when it gives none. */
  readonly language: string;
  readonly label?: string;
  readonly role: 'main' | 'alternate' | 'description' | 'commentary';
  /** Whether the manifest says to play this when the viewer has no preference. */
  readonly default?: boolean;
  readonly channels?: number;
  readonly codec: string;
  readonly bitrate?: BitsPerSecond;
  /**
   * The bitrates that it comes in, rising, where there is a choice or no video. HLS counts audio in
   * the video's bitrate, so there each has only what it adds to the lowest.
   */
  readonly rungs?: readonly Rung[];
}

export interface TextTrack {
  readonly id: string;
  readonly language: string;
  readonly label?: string;
  readonly role: 'subtitle' | 'caption' | 'forced';
  readonly default?: boolean;
}

/** Something in the manifest that this device cannot play. */
export interface UnsupportedTrack {
  readonly type: 'video' | 'audio' | 'text';
  readonly codec: string;
  readonly bitrate?: BitsPerSecond;
  readonly height?: number;
  readonly language?: string;
  readonly reason: 'codec' | 'size' | 'key-system' | 'output-restricted';
}

/** What an item offers. Ids are the same each time that the item is loaded. */
export interface AvailableTracks {
  /** In rising order of bitrate: those of the selected picture, or with no video, of the audio. */
  readonly rungs: readonly Rung[];
  readonly video?: readonly VideoTrack[];
  readonly audio: readonly AudioTrack[];
  readonly text: readonly TextTrack[];
  readonly unsupported: readonly UnsupportedTrack[];
}

export interface SelectedTracks {
  /** As it is in the period that is playing. */
  readonly rung?: Rung;
  readonly video?: VideoTrack;
  readonly audio?: AudioTrack;
  /** Which of the audio's `rungs` plays beside video. */
  readonly audioRung?: Rung;
  readonly text?: TextTrack;
}

export interface Tracks extends AvailableTracks {
  readonly selected: SelectedTracks;
  /** Whether the player picks the rung, as it does until `selectRung` names one. */
  readonly adaptive: boolean;
  /** Set where the decoder picks the rung by itself, so that `selectRung` does nothing. */
  readonly alwaysAdaptive?: boolean;
}

/** The viewer's standing choices. They outlive the item, and the launch. */
export interface TrackPreferences {
  /** Most wanted first. `en`, `eng` and `en-GB` match each other. */
  readonly audioLanguages?: readonly string[];
  readonly audioDescription?: boolean;
  /** Left out, subtitles follow the TV's own caption setting. Forced subtitles show regardless. */
  readonly subtitles?: boolean;
  /** Whether to prefer captions for the deaf and hard of hearing to plain subtitles. */
  readonly captions?: boolean;
  readonly textLanguages?: readonly string[];
  readonly maxHeight?: number;
  readonly maxBitrate?: BitsPerSecond;
}
