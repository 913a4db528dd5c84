import { SAFE } from '../drawing/layout';
import type { Guest, Part } from '../drawing/part';
import type { Widget } from './widget';

/** Stands for a Lightning component, which lays itself out, margins and direction included. */
export function guestWidget(guest: Guest): Widget {
  return {
    draw: ({ w, h, focused }): Part => ({
      x: -SAFE.left,
      y: -SAFE.top,
      w: w + 2 * SAFE.left,
      h: h + 2 * SAFE.top,
      direction: 'ltr',
      label: '',
      focused,
      guest,
      spoken: guest.spoken?.(),
      press: (press) => guest.press?.(press) === true,
      // Lightning has its own way with the pointer.
      click: () => true,
    }),
  };
}
