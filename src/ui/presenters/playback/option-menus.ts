import type { Cue } from '../../../core/model/cues';
import type { Player } from '../../../core/player/player';
import type { Strings } from '../../config/strings';
import type { SubtitleSettings } from '../../storage/subtitle-settings';
import { Menu } from './menu';
import { menuColumns, styleColumns } from './menu-columns';

/** The menu of subtitle styles, with words to show them on. */
export class StyleMenu extends Menu {
  readonly sample: readonly Cue[];

  constructor(settings: SubtitleSettings, strings: Strings, close: () => void) {
    super(() => styleColumns(settings, strings), close);
    const text = strings.get('subtitleSample');
    this.sample = [{ text, spans: [{ text }], align: 'center' }];
  }
}

/** The menu of tracks, which leads to that of styles. `show` is told which is open, if either. */
export function trackMenu(
  player: Player,
  settings: SubtitleSettings,
  strings: Strings,
  show: (menu: Menu | undefined) => void,
): Menu {
  const openStyles = (): void => show(new StyleMenu(settings, strings, () => show(menu)));
  const menu: Menu = new Menu(
    () => menuColumns(player, settings, strings, openStyles),
    () => show(undefined),
  );
  return menu;
}
