/** Each is `#rrggbb`. */
export interface ThemeColors {
  readonly background: string;
  /** Dialogs, menus, and tiles that have no artwork. */
  readonly surface: string;
  /** Also marks the focus. */
  readonly text: string;
  readonly mutedText: string;
  /** Progress, and the chosen option. */
  readonly accent: string;
  readonly live: string;
}

export interface ThemeFont {
  readonly family: string;
  /** Path or URL of the file. Figtree and the TV's own fonts need none. */
  readonly url?: string;
  /** The file's weight. Text is drawn at 500 and 700, or the nearest. */
  readonly weight?: number | string;
  /** The characters to use it for, as CSS writes them: `U+0600-06FF`. */
  readonly unicodeRange?: string;
}

export interface Theme {
  readonly name: string;
  /** A square picture that stands before the name. */
  readonly logo?: string;
  readonly colors: ThemeColors;
  /** In order of preference. The default is Figtree. */
  readonly fonts?: readonly ThemeFont[];
}

export const DEFAULT_THEME: Theme = {
  name: 'smp-tv',
  colors: {
    background: '#0b0f1a',
    surface: '#1a2132',
    text: '#f6f7fb',
    mutedText: '#b3bbcd',
    accent: '#ffb648',
    live: '#d92643',
  },
};

export const STOCK_FAMILY = 'Figtree';

export function fontsOf({ fonts }: Pick<Theme, 'fonts'>): readonly ThemeFont[] {
  return fonts?.length ? fonts : [{ family: STOCK_FAMILY }];
}

/** The theme's fonts as a CSS family list, for a text's style. The TV's own font comes last. */
export function fontOf(theme: Pick<Theme, 'fonts'>): string {
  return fontsOf(theme)
    .map(({ family }) =>
      /^((sans-)?serif|monospace)$/.test(family) ? family : JSON.stringify(family),
    )
    .concat('sans-serif')
    .filter((family, index, all) => all.indexOf(family) === index)
    .join(', ');
}
