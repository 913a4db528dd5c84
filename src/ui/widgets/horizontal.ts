import type { Part } from '../drawing/part';
import { drawEmpty } from './empty';
import { Members, type GroupOptions, type Widgets } from './members';
import type { Place, Widget } from './widget';

/** Enough for a button. */
const LEAST_ROOM = 640;

/** Widgets side by side. Each may use the width that those before it have left. It scrolls if need be. */
export function horizontal(widgets: Widgets, { gap = 24, empty }: GroupOptions = {}): Widget {
  const members = new Members(widgets);
  let scroll = 0;

  function layOut(place: Place): Part[] {
    let x = 0;
    return members.list.map((widget, index) => {
      const focused = place.focused && index === members.index;
      const part = members.draw(widget, {
        ...place,
        w: Math.max(LEAST_ROOM, place.w - x),
        focused,
      });
      const { w = 0, h = 0 } = part;
      const cell = { x, w, h, point: () => void members.moveTo(index), children: [part] };
      if (w) x += w + gap;
      return cell;
    });
  }

  return {
    draw(place): Part {
      members.update(place);
      let children = layOut(place);
      if (members.settle(children[members.index])) children = layOut(place);
      if (empty && !children.some((cell) => cell.w)) return drawEmpty(empty, place);
      const { x = 0, w = 0 } = children[members.index] ?? {};
      scroll = Math.min(x, Math.max(scroll, x + w - place.w));
      return {
        w: Math.min(place.w, Math.max(0, ...children.map((cell) => (cell.x ?? 0) + (cell.w ?? 0)))),
        h: Math.max(0, ...children.map(({ h = 0 }) => h)),
        press: (press) => members.press(press, { left: -1, right: 1 }),
        children: [{ x: -scroll, motion: 'glide', children }],
      };
    },
  };
}
