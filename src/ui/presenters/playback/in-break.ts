import type { Break } from '../../../core/model/media-item';
import type { Player } from '../../../core/player/player';
import type { KeyPress } from '../../../core/ports/keys';
import type { RemoteControl } from '../../../core/remote/remote-control';
import type { CatalogueItem } from '../../catalogue/catalogue';
import type { App } from '../../shell/app';
import type { BreakModel } from '../models';
import { clockTime } from '../wording';
import type { Mark } from './timeline';

/** The viewer may pause a break, or leave, but not get past it. Returns whether the key was taken. */
export function pressInBreak(
  press: KeyPress,
  player: Player,
  remote: RemoteControl,
  app: App,
): boolean {
  const { key } = press;
  const leavesChannel = (player.item as CatalogueItem).live && /^(channel|\d)/.test(key);
  if (leavesChannel || /^(play|pause|stop|captions)/.test(key)) return remote.press(press);
  if ((key === 'ok' && remote.confirm()) || (key === 'back' && remote.cancel())) return true;
  if (key === 'ok') remote.run('togglePlay');
  else if (key === 'back') app.back();
  else if (!/^(left|right|fastForward|rewind|next|previous|channel|\d)/.test(key)) return false;
  else app.toast(app.text('breakCannotBeSkipped'));
  return true;
}

export function breakView(player: Player, app: App): BreakModel | undefined {
  if (!player.break) return undefined;
  const { index, count } = player.break;
  const { position, duration } = player.progress;
  const isKnown = duration > 0 && isFinite(duration);
  return {
    label: app.text(count > 1 ? 'breakPart' : 'break', { index: index + 1, total: count }),
    countdown: isKnown ? clockTime(Math.ceil(duration - position)) : '',
    played: isKnown ? position / duration : 0,
    paused: !player.playWhenReady,
  };
}

export function breakMarks(item: CatalogueItem | undefined): Mark[] {
  return Array.isArray(item?.breaks)
    ? item.breaks.map((one: Break) => ({ position: one?.at }))
    : [];
}
