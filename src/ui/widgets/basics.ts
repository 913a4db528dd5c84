import type { Part } from '../drawing/part';
import type { TextLook } from '../drawing/pen';
import { drawButton } from '../looks/button';
import type { App } from '../shell/app';
import { said, type Widget, type Words } from './widget';

function words(content: Words, look: TextLook, widest: number): Widget {
  return {
    draw({ app, text, w }): Part {
      const spoken = said(content, app);
      return { ...text(spoken, { ...look, width: Math.min(w, widest) }), reads: spoken };
    },
  };
}

export function heading(content: Words): Widget {
  return words(content, { size: 56, bold: true, maxLines: 2 }, Infinity);
}

export function paragraph(content: Words): Widget {
  return words(content, { size: 32, maxLines: 8 }, 1100);
}

export function button(label: Words, select: (app: App) => unknown): Widget {
  return {
    draw: (place) => ({
      ...drawButton({ label: said(label, place.app), focused: place.focused }, place, place.w),
      select: () => select(place.app),
    }),
  };
}

/** Puts a widget in the middle of the room that there is. */
export function centred(widget: Widget): Widget {
  return {
    draw(place) {
      const { w, h } = place;
      const part = widget.draw(place);
      const [x, y] = [(w - (part.w ?? 0)) >> 1, (h - (part.h ?? 0)) >> 1];
      return { w, h, children: [{ x, y, children: [part] }] };
    },
  };
}
