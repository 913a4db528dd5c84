import type { KeyPress } from '../../core/ports/keys';
import type { Part } from '../drawing/part';
import { unmarkedFocus } from '../drawing/part';
import { takesFocus } from '../drawing/walk';
import { drawEmpty } from './empty';
import { Members, type GroupOptions, type Widgets } from './members';
import type { Place, Widget } from './widget';

const STEPS = { up: -1, down: 1, channelUp: -1, channelDown: 1 };

/** Widgets one under another. It scrolls to the focus, and draws only those on or near the screen. */
export function vertical(widgets: Widgets, { gap = 24, empty }: GroupOptions = {}): Widget {
  const members = new Members(widgets);
  /** With their gaps, as last drawn. Those far above were drawn as the viewer passed them. */
  const heights: number[] = [];
  const isHeading: boolean[] = [];
  let top = 0;
  // While the viewer reads beyond the focus, or points: a scroll would put another under the pointer.
  let isHeld = false;
  let count = 0;
  /** Changes with the list, so that what has merely been renumbered is not seen to scroll. */
  let generation = 0;

  const yOf = (index: number): number => heights.slice(0, index).reduce((a, b) => a + b, 0);

  /** A grid scrolls under its heading, unless that would leave it less than half the height. */
  function roomFor(index: number, whole: number): number {
    let from = index;
    while (isHeading[from - 1]) from--;
    const left = whole - (yOf(index) - yOf(from));
    return left < whole / 2 ? whole : left;
  }

  function drawAll(place: Place): Part[] {
    const parts: Part[] = [];
    const partAt = (index: number): Part => {
      const focused = place.focused && index === members.index;
      const h = roomFor(index, place.h);
      const part = (parts[index] ??= members.draw(members.list[index], { ...place, h, focused }));
      heights[index] = part.h ? part.h + gap : 0;
      isHeading[index] = !takesFocus(part);
      return part;
    };
    if (members.settle(partAt(members.index))) parts.length = 0;

    const { index: focus } = members;
    if (!isHeld) {
      // A heading comes back into view with what stands under it.
      top = Math.min(top, focus);
      while (top > 0 && !takesFocus(partAt(top - 1))) top--;
      for (let index = top; index <= focus; index++) partAt(index);
      while (top < focus && yOf(focus + 1) - gap - yOf(top) > place.h) top++;
    }
    const near: Part[] = [];
    const bottom = yOf(top) + 2 * place.h;
    for (let index = Math.max(0, top - 1); index < members.list.length; index++) {
      if (yOf(index) > bottom) break;
      near[index] = partAt(index);
    }
    return near;
  }

  /** Goes on through text, once there is nothing further to focus. */
  function read({ key }: KeyPress, h: number): boolean {
    const canScroll = key === 'up' ? top > 0 : key === 'down' && yOf(count) - gap - yOf(top) > h;
    if (canScroll) [top, isHeld] = [Math.min(top + (key === 'up' ? -1 : 1), count - 1), true];
    return canScroll;
  }

  function byKeys(moved: boolean): boolean {
    isHeld &&= !moved;
    return moved;
  }

  return {
    draw(place): Part {
      const before = members.index;
      members.update(place);
      if (members.index !== before && members.list.length !== count) generation++;
      count = heights.length = members.list.length;
      const children: Part[] = [];
      drawAll(place).forEach((part, index) =>
        children.push({
          key: index,
          y: yOf(index),
          alpha: index < top ? 0 : 1,
          motion: 'glide',
          target: { row: index },
          point() {
            members.moveTo(index);
            isHeld = true;
          },
          children: [part],
        }),
      );
      if (empty && !yOf(count)) return drawEmpty(empty, place);
      const showsFocus = children.some(
        (one) => one.key === members.index && one.alpha && takesFocus(one),
      );
      const isLong = yOf(count) - gap > place.h;
      const widths = children.map(({ children: [part] = [] }) => (part && part.w) || 0);
      return {
        w: Math.max(0, ...widths),
        h: Math.max(0, Math.min(place.h, yOf(count) - gap)),
        press: (press) => byKeys(members.press(press, STEPS)) || read(press, place.h),
        toTop: () => byKeys(members.moveTo(members.next(-1, 1))),
        children: [
          { key: generation, y: -yOf(top), motion: 'glide', children },
          isLong && !showsFocus && { ...unmarkedFocus(place.focused), key: 'text' },
        ],
      };
    },
  };
}
