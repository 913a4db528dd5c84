import { fontOf, type Theme, type ThemeColors } from '../config/theme';
import { picture } from '../painting/pictures';
import { rounded } from '../painting/shapes';
import { text } from '../painting/text';
import type { Drawing } from './drawing';
import { painted } from './part';

type Stroke = Drawing & { readonly w: number; readonly h: number };

export interface TextLook {
  readonly size: number;
  /** The theme's `text` colour, unless given. */
  readonly color?: string;
  readonly bold?: boolean;
  /** The widest that a line may be. */
  readonly width?: number;
  /** One, unless given. What does not fit ends in an ellipsis. */
  readonly maxLines?: number;
}

/** Makes the things that a drawing is composed of. Each knows its size at once. */
export interface Pen {
  readonly colors: ThemeColors;
  readonly text: (words: string | undefined, look: TextLook) => Stroke;
  readonly box: (w: number, h: number, color: string, radius?: number) => Stroke;
  /** Fades in once it has arrived. */
  readonly picture: (url: string | undefined, w: number, h: number, radius?: number) => Stroke;
}

const NOTHING = { w: 0, h: 0 };

export function penFor(theme: Theme, direction: 'ltr' | 'rtl'): Pen {
  const { colors } = theme;
  const font = fontOf(theme);
  return {
    colors,
    // A back end may send a number, or anything else, where text is meant.
    text: (words, look) =>
      words
        ? painted(text(String(words), { color: colors.text, font, direction, ...look }))
        : NOTHING,
    box: (w, h, color, radius = 0) => painted(rounded(w, h, radius, color)),
    picture: (url, w, h, radius = 0) =>
      url ? painted(picture(String(url), { w, h }, radius)) : { w, h },
  };
}
