import type { CatalogueItem } from '../../catalogue/catalogue';
import type { Part, Sized } from '../../drawing/part';
import { painted } from '../../drawing/part';
import { drawByline } from '../../looks/basics';
import { drawArtwork } from '../../looks/tile';
import { pathIcon } from '../../painting/icons';
import { hoursOf, joined } from '../../presenters/wording';
import type { App } from '../../shell/app';
import type { Place } from '../../widgets/widget';
import { dayName, holds, type Cell } from './cells';
import { SLOT, SPAN, type Viewport } from './viewport';

export const ROW = { h: 76, pitch: 82 };
export const RULER_HEIGHT = 52;
const CHANNEL_WIDTH = 290;
const CELL_GAP = 6;
const ARTWORK = { w: 384, h: 216 };
/** Narrower than this, a cell would show no more than an ellipsis. */
const NARROWEST_TITLE = 44;

/** Where a time is, across a guide that is `w` wide. */
function xOf(time: number, { start }: Viewport, w: number): number {
  const across = Math.min(1, Math.max(0, (time - start) / SPAN));
  return CHANNEL_WIDTH + Math.round(across * (w - CHANNEL_WIDTH));
}

export function whenAndWhere(channel: CatalogueItem, { programme }: Cell, app: App): string {
  if (!programme) return channel.title;
  return joined(channel.title, dayName(+programme.start, app), hoursOf(programme, app));
}

export function drawDetails(channel: CatalogueItem, cell: Cell, now: number, place: Place): Part {
  const { app, w, colors, text } = place;
  const { programme } = cell;
  const width = w - ARTWORK.w - 48;
  const badge = holds(cell, now) ? app.text('live') : undefined;
  const canCatchUp = programme?.catchUp && cell.end <= now;
  const details = joined(
    whenAndWhere(channel, cell, app),
    canCatchUp ? app.text('guide.catchUp') : '',
  );
  return {
    w,
    children: [
      text(cell.isLoading ? channel.title : cell.title, { size: 52, bold: true, width }),
      { ...drawByline({ badge, details }, colors.mutedText, place, width), y: 78 },
      { ...text(programme?.description, { size: 28, width, maxLines: 2 }), y: 130, alpha: 0.9 },
      { ...drawArtwork(programme?.image ?? channel.image, ARTWORK, place), x: w - ARTWORK.w },
    ],
  };
}

export function drawChannel(
  { title }: CatalogueItem,
  index: number,
  isCurrent: boolean,
  place: Place,
): Sized {
  const { colors, text } = place;
  const w = CHANNEL_WIDTH - CELL_GAP;
  const color = isCurrent ? colors.accent : colors.text;
  const look = { size: 28, bold: true, color };
  const width = w - 76;
  const fits = text(title, look).w <= width;
  const name = text(title, fits ? look : { ...look, size: 22, width, maxLines: 2 });
  return {
    w,
    h: ROW.h,
    children: [
      { ...text(String(index + 1), { size: 24, color: colors.mutedText }), x: 8, y: 22 },
      { ...name, x: 64, y: (ROW.h - name.h) >> 1 },
    ],
  };
}

/** A plain rectangle, since a rounded one of each width would take a texture of its own. */
export function drawCell(cell: Cell, viewport: Viewport, place: Place): Part {
  const { focused, colors, text } = place;
  const { programme, isLoading, title } = cell;
  const x = xOf(cell.start, viewport, place.w);
  const w = Math.max(2, xOf(cell.end, viewport, place.w) - x - CELL_GAP);
  const isOn = holds(cell, viewport.now);
  const isDim = !programme || (cell.end <= viewport.now && !programme.catchUp);
  const color = focused ? colors.background : isDim ? colors.mutedText : colors.text;
  const width = w - 32;
  const words = text(isLoading || width < NARROWEST_TITLE ? '' : title, { size: 28, color, width });
  const alpha = focused ? 1 : !programme ? 0.05 : isOn ? 0.26 : 0.13;
  return {
    x,
    w,
    h: ROW.h,
    label: title,
    focused,
    children: [
      { w, h: ROW.h, fill: focused ? colors.text : colors.mutedText, alpha },
      { ...words, x: 18, y: 19 },
    ],
  };
}

/** The half hours, after two arrows for the pointer, which has no other way along them. */
export function drawRuler(viewport: Viewport, place: Place): Part {
  const { app, w, colors, box, text } = place;
  const times = Array.from({ length: SPAN / SLOT }, (_, slot): Part => {
    const time = viewport.start + slot * SLOT;
    const words = text(app.time(new Date(time)), { size: 24, color: colors.mutedText });
    const tick = { y: 8, w: 2, h: 28, fill: colors.mutedText, alpha: 0.4 };
    return { x: xOf(time, viewport, w), children: [tick, { ...words, x: 18, y: 5 }] };
  });
  const arrow = (name: string, line: string, x: number, slots: number): Part => ({
    x,
    w: 64,
    h: 44,
    label: app.text(name),
    click() {
      viewport.scroll(slots);
      return true;
    },
    children: [
      box(64, 44, colors.surface, 22),
      { ...painted(pathIcon({ line }, 28, colors.mutedText)), x: 18, y: 8, direction: 'flip' },
    ],
  });
  const arrows = [
    arrow('guide.earlier', 'M15 6l-6 6 6 6', 0, -4),
    arrow('guide.later', 'M9 6l6 6-6 6', 76, 4),
  ];
  return { w, children: [...arrows, ...times] };
}

export function drawNowLine(
  viewport: Viewport,
  h: number,
  { w, colors, box }: Place,
): Part | false {
  const line = { x: -1, w: 3, h, fill: colors.accent, alpha: 0.7 };
  const head = { ...box(15, 15, colors.accent, 7.5), x: -7, y: -10 };
  return (
    holds(viewport, viewport.now) && { x: xOf(viewport.now, viewport, w), children: [line, head] }
  );
}
