import type { Part } from '../drawing/part';
import { Members, type Widgets } from './members';
import type { Place, Widget } from './widget';

/** Widgets side by side. Each may use the width that those before it have left. */
export function horizontal(widgets: Widgets, { gap = 24 } = {}): Widget {
  const members = new Members(widgets);

  function layOut(place: Place): Part[] {
    let x = 0;
    return members.list.map((widget, index) => {
      const focused = place.focused && index === members.index;
      const part = widget.draw({ ...place, w: Math.max(0, place.w - x), focused });
      const { w = 0, h = 0 } = part;
      const cell = { x, w, h, point: () => void members.moveTo(index), children: [part] };
      if (w) x += w + gap;
      return cell;
    });
  }

  return {
    draw(place): Part {
      members.update((widget) => widget.draw({ ...place, focused: false }));
      let children = layOut(place);
      if (members.settle(children[members.index])) children = layOut(place);
      return {
        w: Math.max(0, ...children.map(({ x = 0, w = 0 }) => x + w)),
        h: Math.max(0, ...children.map(({ h = 0 }) => h)),
        press: (press) => members.press(press, { left: -1, right: 1 }),
        children,
      };
    },
  };
}
