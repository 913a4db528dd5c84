import { clamp } from '../../core/model/units';
import { SAFE, SCREEN } from '../drawing/layout';
import type { Part } from '../drawing/part';
import { painted, unmarkedFocus } from '../drawing/part';
import { takesFocus } from '../drawing/walk';
import { pathIcon } from '../painting/icons';
import { Loaded } from './loaded';
import type { Section } from './tabs';
import { said, type Place, type Widget } from './widget';

const ICONS: Readonly<Record<string, string | undefined>> = {
  home: 'M4 11l8-7 8 7v9h-5.5v-6h-5v6h-5.5z',
  search: 'M17 10.5a6.5 6.5 0 1 1-13 0a6.5 6.5 0 1 1 13 0M15.5 15.5l4.5 4.5',
  guide: 'M4 5h16v14h-16zM4 10h16M4 14.5h16M10 5v5M14 10v4.5M9 14.5v4.5',
  list: 'M7 4h10v16l-5-4-5 4z',
  settings: 'M4 7h16M4 12h16M4 17h16M9 5v4M15 10v4M8 15v4',
  account: 'M16 8a4 4 0 1 1-8 0a4 4 0 1 1 8 0M5 20q0-5 7-5t7 5',
};
const DOT = 'M15 12a3 3 0 1 1-6 0a3 3 0 1 1 6 0';

/** From the safe margin to where the sections start. */
const RAIL = 76;
const ENTRY = { x: -36, w: 460, h: 76, pitch: 88 };

export interface MenuSection extends Section {
  /** `home`, `search`, `guide`, `list`, `settings`, `account`, or an SVG path on a grid of 24. */
  readonly icon?: string;
}

/** Icons down the side, which open out when Left or Back reaches them. It starts in the first section. */
export function sideMenu(sections: readonly MenuSection[]): Widget {
  const pages = sections.map(({ screen }) => new Loaded(screen, true));
  let chosen = 0;
  /** Set while the menu is open. */
  let highlighted: number | undefined;

  function drawEntry({ title, icon = DOT }: MenuSection, index: number, place: Place): Part {
    const { app, colors, box, text } = place;
    const isOpen = highlighted !== undefined;
    const focused = place.focused && index === highlighted;
    const label = said(title, app);
    const plain = index === chosen ? colors.accent : isOpen ? colors.text : colors.mutedText;
    const color = focused ? colors.background : plain;
    const pitch = Math.min(ENTRY.pitch, place.h / sections.length);
    return {
      x: ENTRY.x,
      y: place.h / 2 + (index - sections.length / 2) * pitch,
      w: isOpen ? ENTRY.w : ENTRY.h,
      h: ENTRY.h,
      label,
      focused,
      point: () => void (highlighted = index),
      select() {
        chosen = index;
        highlighted = undefined;
      },
      children: [
        focused && box(ENTRY.w, ENTRY.h, colors.text, ENTRY.h / 2),
        { ...painted(pathIcon({ line: ICONS[icon] ?? icon }, 42, color)), x: 24, y: 17 },
        isOpen && {
          ...text(label, { size: 32, bold: true, color, width: ENTRY.w - 110 }),
          x: 86,
          y: 16,
        },
      ],
    };
  }

  return {
    draw(place): Part {
      const isOpen = highlighted !== undefined;
      const inner = { ...place, w: place.w - RAIL, focused: place.focused && !isOpen };
      const page = pages[chosen]?.draw(inner) ?? {};
      const body: Part = {
        key: chosen,
        x: RAIL,
        point: () => void (highlighted = undefined),
        children: [page, !takesFocus(page) && unmarkedFocus(inner.focused)],
      };
      const ground = { x: -SAFE.left, y: -SAFE.top, h: SCREEN.h };
      const shades = [
        { ...ground, w: SCREEN.w, fill: place.colors.background, alpha: 0.6 },
        { ...ground, w: SAFE.left + ENTRY.w, fill: place.colors.surface },
      ];
      return {
        w: place.w,
        h: place.h,
        press({ key, repeat }) {
          if (highlighted === undefined) {
            // A held key stops at the start of its row.
            if (key === 'back' || (key === 'left' && !repeat)) highlighted = chosen;
            return highlighted !== undefined;
          }
          const step = key === 'up' ? -1 : key === 'down' ? 1 : 0;
          highlighted =
            key === 'right' ? undefined : clamp(highlighted + step, 0, pages.length - 1);
          return key !== 'back';
        },
        children: [
          { children: [body] },
          isOpen && { motion: 'fade', children: shades },
          {
            spoken: place.app.text('menu'),
            children: sections.map((section, index) => drawEntry(section, index, place)),
          },
        ],
      };
    },
  };
}
