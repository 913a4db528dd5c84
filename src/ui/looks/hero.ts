import { SAFE } from '../drawing/layout';
import type { Part, Sized } from '../drawing/part';
import { painted } from '../drawing/part';
import type { Pen } from '../drawing/pen';
import { backdrop, meltedEdges } from '../painting/pictures';
import type { HeroModel } from '../presenters/models';
import { drawByline, drawTitle } from './basics';

export const PICTURE = { w: 1344, h: 756 };
/** Beyond this, words would run into the picture. */
const TEXT_WIDTH = 840;
const SUMMARY_HEIGHT = 330;

/** In the top corner of the screen, for a place `w` wide that reaches the safe margins there. */
const corner = (w: number): Part => ({ ...PICTURE, x: w + SAFE.left - PICTURE.w, y: -SAFE.top });

export function drawBackdrop(image: string | undefined, w: number): Part {
  const picture = image ? { ...PICTURE, painting: backdrop(String(image)) } : undefined;
  return {
    ...corner(w),
    children: [{ ...PICTURE, key: image ?? '', motion: 'fade', children: [picture] }],
  };
}

export function drawBackdropEdges(w: number, pen: Pen): Part {
  return {
    ...painted(meltedEdges(PICTURE, pen.colors.background)),
    ...corner(w),
    direction: 'flip',
  };
}

export function drawSummary(hero: HeroModel, pen: Pen): Sized {
  const title = drawTitle(hero.title, [80, 64, 52], TEXT_WIDTH, pen);
  const below = Math.max(118, title.h + 8);
  const inLines = (maxLines: number): Sized =>
    pen.text(hero.description, { size: 31, width: 780, maxLines });
  const whole = inLines(3);
  // Under a title of two lines, three of a deep script such as Arabic would touch what follows.
  const description = below + 54 + whole.h > SUMMARY_HEIGHT ? inLines(2) : whole;
  return {
    w: TEXT_WIDTH,
    h: SUMMARY_HEIGHT,
    shows: { hero },
    children: [
      { ...title, y: below - 8 - title.h },
      { ...drawByline(hero, pen.colors.mutedText, pen), y: below },
      { ...description, y: below + 54, alpha: 0.9 },
    ],
  };
}
