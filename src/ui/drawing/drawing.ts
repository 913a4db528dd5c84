import type { KeyPress } from '../../core/ports/keys';

/**
 * What a widget looks like now, and what it answers to: plain data, made afresh at each change.
 * Lengths are pixels of a 1920 × 1080 screen, and `x` counts from the side that text starts on.
 */
export interface Drawing {
  readonly x?: number;
  readonly y?: number;
  readonly w?: number;
  readonly h?: number;
  readonly alpha?: number;
  readonly scale?: number;
  /** Back to front. */
  readonly children?: readonly (Drawing | false | undefined)[];
  /** For each child of a list. What is drawn for one that has gone is reused for one that comes. */
  readonly key?: string | number;
  /** `glide` eases changes of place, scale and alpha. `fade` eases its coming and going too. */
  readonly motion?: 'glide' | 'fade' | 'fade-out' | 'spin';
  /** `ltr` keeps its inside, and the arrow keys there, from being mirrored in Arabic or Hebrew. */
  readonly direction?: 'ltr' | 'flip';
  /** Makes it something that the arrows and the pointer can reach, and names it. */
  readonly label?: string;
  readonly focused?: boolean;
  /** For voice guidance: in place of `label`, or said of a group as the focus enters it. */
  readonly spoken?: string;
  /** OK, or a click. */
  readonly select?: () => unknown;
  /** Each key goes to the focus and then outwards, until one returns true. */
  readonly press?: (press: KeyPress) => boolean;
  /** The pointer is on something in it that has a label. */
  readonly point?: () => void;
  /** A character from a real keyboard, a digit from the remote, or `\b` for Backspace. */
  readonly type?: (character: string) => boolean;
}
