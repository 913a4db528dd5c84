import type { Length, Rgba } from './imsc';

/** What a cue's `layout` holds, whatever its format: TTML's model of one moment, as plain data. */
export interface Scene {
  readonly regions: readonly SceneNode[];
  /** Of the area that the regions are placed in, if that is not the whole picture. */
  readonly aspectRatio?: number;
  /**
   * IMSC and EBU-TT-D are drawn as they are written. Anything else is given a backing where it has
   * none, and is kept from the picture's edges and from other cues.
   */
  readonly exact?: boolean;
}

export interface SceneNode {
  /** `region`, `body`, `div`, `p`, `span`, `br` or `image`. */
  readonly kind: string;
  readonly style: SceneStyle;
  readonly contents?: readonly SceneNode[];
  readonly text?: string;
  /** A `data:` URL. */
  readonly src?: string;
  readonly lang?: string;
  readonly space?: string;
  /** Regions of one name are drawn as one, in which the newest lines push the oldest out. */
  readonly rollUp?: string;
}

export interface Shadow {
  readonly x_off: Length;
  readonly y_off: Length;
  readonly b_radius: Length | 0;
  readonly color: Rgba;
}

/** TTML's computed styles, by their local names. */
export interface SceneStyle {
  readonly [name: string]: unknown;
  /** In CSS. Left out where the author gave none, as is a background that cannot be seen. */
  readonly color?: string;
  readonly backgroundColor?: string;
  readonly origin?: { readonly w: Length; readonly h: Length };
  readonly extent?: { readonly w: Length; readonly h: Length };
  readonly zIndex?: number | 'auto';
  readonly fontSize?: Length;
  readonly lineHeight?: Length | 'normal';
  readonly textOutline?: { readonly color: Rgba; readonly thickness: Length } | 'none';
  readonly textShadow?: readonly Shadow[] | 'none';
}

/** For text whose author does not say, as fractions of the picture. */
export const USUAL = { fontSize: 0.0426, lineHeight: 0.056, linePadding: 0.007, margin: 0.05 };

export const ofWidth = (rw: number): Length => ({ rw, rh: 0 });
export const ofHeight = (rh: number): Length => ({ rw: 0, rh });
