/** A run of text in one style. `text` is never markup, and may hold line breaks. */
export interface CueSpan {
  readonly text: string;
  /** A CSS colour. */
  readonly color?: string;
  readonly italic?: boolean;
  readonly bold?: boolean;
}

export interface Cue {
  /** The spans' text, joined. */
  readonly text: string;
  readonly spans: readonly CueSpan[];
  readonly align: 'left' | 'center' | 'right';
  /** Where the author put the cue, as fractions of the picture. Left out for the usual place. */
  readonly position?: { readonly x?: number; readonly y?: number };
}
