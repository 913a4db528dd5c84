import type { Player } from '../../../core/player/player';
import type { CatalogueItem } from '../../catalogue/catalogue';
import { hookError, isUsableButton } from '../../shell/hook-error';
import type { PlayerButton } from '../../shell/hooks';
import type { Scope } from '../../shell/scope';

const NAMES =
  /^(playPause|skipBack|skipForward|restart|goLive|skipIntro|next|gap|channels|options|diagnostics)$/;

const isUsable = (button: unknown): boolean => isUsableButton(button, NAMES);

/** Asks the app's `playerButtons`. After a bad answer, the stock buttons stay and a warning says why. */
export function buttonArranger(
  app: Scope,
  player: Player,
): (stock: readonly PlayerButton[]) => readonly PlayerButton[] {
  let warned = false;
  return (stock) => {
    const { hooks } = app.host;
    const item = player.item as CatalogueItem | undefined;
    if (!hooks.playerButtons || !item) return stock;
    try {
      const buttons = hooks.playerButtons(stock, { item, player, app });
      if (Array.isArray(buttons) && buttons.every(isUsable)) return buttons as PlayerButton[];
      throw new Error('it must list the names of buttons, or objects with a label and select()');
    } catch (thrown) {
      if (!warned) app.warn(hookError('playerButtons', thrown));
      warned = true;
      return stock;
    }
  };
}
