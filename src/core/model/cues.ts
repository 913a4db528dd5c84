/** A run of text in one style. `text` is never markup, and may hold line breaks. */
export interface CueSpan {
  readonly text: string;
  /** A CSS colour. */
  readonly color?: string;
  /** A CSS colour, where the author put one behind the text. */
  readonly background?: string;
  readonly italic?: boolean;
  readonly bold?: boolean;
}

export interface Cue {
  /** The spans' text, joined. Empty for an image, or for a background with nothing on it. */
  readonly text: string;
  readonly spans: readonly CueSpan[];
  readonly align: 'left' | 'center' | 'right';
  /** Where the author put the cue, as fractions of the picture. Left out for the usual place. */
  readonly position?: { readonly x?: number; readonly y?: number };
  /** A picture that stands in place of text, as a `data:` URL. */
  readonly image?: string;
  /** All else that the author asked for. Only a `SubtitleDisplay` can read it. */
  readonly layout?: object;
}

/** A viewer's choices. What is left out stays as the subtitles' author made it. */
export interface SubtitleStyle {
  readonly size?: 'small' | 'medium' | 'large' | 'huge';
  /** A CSS colour. */
  readonly color?: string;
  /** A CSS colour, which may be `transparent`. */
  readonly background?: string;
  readonly edge?: 'none' | 'outline' | 'shadow' | 'raised' | 'depressed';
}
