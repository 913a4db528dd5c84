import type { Part } from '../drawing/part';
import { takesFocus } from '../drawing/walk';
import { drawButton, BUTTON_HEIGHT } from '../looks/button';
import type { Screen } from '../shell/app';
import { loaded } from './loaded';
import { said, type Place, type Widget, type Words } from './widget';

/** One of the screens that tabs, or a side menu, choose between. */
export interface Section {
  readonly title: Words;
  readonly screen: Screen;
}

const GAP = 14;
const PAGE_TOP = BUTTON_HEIGHT + 32;

/** A line of titles over the section that is chosen. Each loads when first shown, and keeps its place. */
export function tabs(sections: readonly Section[], { start = 0 } = {}): Widget {
  const pages = sections.map(({ screen }) => loaded(screen));
  let chosen = pages[start] ? start : 0;
  let onBar = true;
  let scroll = 0;

  function drawBar(place: Place): Part {
    const { app, colors, w } = place;
    let x = 0;
    const all = sections.map(({ title }, index): Part => {
      const label = said(title, app);
      const isChosen = index === chosen;
      const tab = drawButton({ label, focused: place.focused && onBar && isChosen }, place);
      const mark = { x: 38, y: tab.h + 4, w: tab.w - 76, h: 6, fill: colors.accent };
      if (isChosen) scroll = Math.max(Math.min(scroll, x), x + tab.w - w);
      x += tab.w + GAP;
      return {
        ...tab,
        x: x - tab.w - GAP,
        spoken: app.text('positionInRow', { title: label, index: index + 1, count: pages.length }),
        point: () => void (chosen = index),
        children: [...(tab.children ?? []), isChosen && mark],
      };
    });
    const children = all.map((tab) => ({ ...tab, alpha: (tab.x ?? 0) < scroll ? 0 : 1 }));
    return { x: -scroll, motion: 'glide', point: () => void (onBar = true), children };
  }

  return {
    draw(place): Part {
      const inner = { ...place, h: place.h - PAGE_TOP, focused: place.focused && !onBar };
      const page = pages[chosen]?.draw(inner) ?? {};
      onBar ||= !takesFocus(page);
      const enterBar = (): boolean => !onBar && (onBar = true);
      const body = {
        key: chosen,
        y: PAGE_TOP,
        point: () => void (onBar = false),
        children: [page],
      };
      return {
        w: place.w,
        h: PAGE_TOP + (page.h ?? 0),
        toTop: enterBar,
        press({ key }) {
          if (!onBar) return key === 'up' && enterBar();
          if (key === 'down' || key === 'ok') return takesFocus(page) && !(onBar = false);
          const next = chosen + (key === 'left' ? -1 : key === 'right' ? 1 : NaN);
          if (pages[next]) chosen = next;
          return chosen === next;
        },
        children: [{ children: [body] }, drawBar(place)],
      };
    },
  };
}
