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

export interface Theme {
  readonly name: string;
  /** A square picture that stands before the name. */
  readonly logo?: string;
  readonly colors: ThemeColors;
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
