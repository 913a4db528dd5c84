import type { TileShape } from '../catalogue/catalogue';
import type { Part, Size, Sized } from '../drawing/part';
import { painted } from '../drawing/part';
import type { Pen } from '../drawing/pen';
import { icon } from '../painting/icons';
import { ring, withAlpha } from '../painting/shapes';
import type { TileModel } from '../presenters/models';
import { drawBadge } from './basics';

export const ARTWORK: Readonly<Record<TileShape, Size>> = {
  landscape: { w: 400, h: 225 },
  portrait: { w: 220, h: 330 },
  square: { w: 258, h: 258 },
};
export const TILE_GAP = 28;
export const TITLE_HEIGHT = 62;
const RADIUS = 14;
const RING_GAP = 9;
/** As far as it can on each side, without its ring touching the next tile. */
const GROWTH = 13;

/** A picture with rounded corners, and a placeholder where the picture is missing. */
export function drawArtwork(image: string | undefined, { w, h }: Size, pen: Pen): Sized {
  const { surface, mutedText } = pen.colors;
  const mark = painted(icon('film', 72, withAlpha(mutedText, 0.35)));
  const children = [
    pen.box(w, h, surface, RADIUS),
    { ...mark, x: w / 2 - 36, y: h / 2 - 36 },
    pen.picture(image, w, h, RADIUS),
  ];
  return { w, h, children };
}

export function drawTile(model: TileModel, pen: Pen): Sized {
  const { title, badge, progress, focused, shape = 'landscape' } = model;
  const { w, h } = model.artwork ?? ARTWORK[shape];
  const bar = { x: 18, y: h - 25, w: w - 36, h: 8 };
  const outline = ring(w + 2 * RING_GAP, h + 2 * RING_GAP, RADIUS + 7, pen.colors.text);
  const face: Part = {
    w,
    h,
    motion: 'glide',
    scale: focused ? 1 + (2 * GROWTH) / Math.max(w, h) : 1,
    children: [
      drawArtwork(model.image, { w, h }, pen),
      !!badge && { ...drawBadge(badge, pen), x: 16, y: 16 },
      progress !== undefined && { ...bar, fill: '#000000', alpha: 0.55 },
      progress !== undefined && {
        ...bar,
        w: Math.max(bar.h, bar.w * progress),
        fill: pen.colors.accent,
      },
      focused && { ...painted(outline), x: -RING_GAP, y: -RING_GAP },
    ],
  };
  const name = pen.text(title, { size: 28, width: w });
  const caption: Part = { ...name, y: h + 24, alpha: focused ? 1 : 0.72, motion: 'glide' };
  return { w, h: h + TITLE_HEIGHT, label: title, focused, children: [face, caption] };
}
