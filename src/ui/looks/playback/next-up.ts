import { SAFE } from '../../drawing/layout';
import type { Part } from '../../drawing/part';
import type { Pen } from '../../drawing/pen';
import type { NextUpModel } from '../../presenters/models';
import { drawPanel } from '../basics';
import { drawButtons } from '../button';
import { ARTWORK, drawArtwork } from '../tile';

const PADDING = 32;
const { landscape: PICTURE } = ARTWORK;
const TEXT_X = PICTURE.w + 2 * PADDING + 8;
const HEIGHT = PICTURE.h + 2 * PADDING;
export const NEXT_UP_TOP = SAFE.bottom - HEIGHT;

/** The card is as wide as its buttons need, which in German is wider. */
export function drawNextUp(model: NextUpModel, introduction: string, pen: Pen): Part {
  const buttons = drawButtons(model.buttons, pen, { width: SAFE.w - TEXT_X - PADDING });
  const countdown = pen.text(model.countdown, { size: 28, bold: true, color: pen.colors.accent });
  // In steps, so that the card does not shiver as the seconds count down.
  const width = Math.max(520, buttons.w, Math.ceil(countdown.w / 80) * 80);
  const w = TEXT_X + width + PADDING;
  return {
    x: SAFE.right - w,
    y: NEXT_UP_TOP,
    w,
    h: HEIGHT,
    motion: 'fade',
    spoken: `${introduction}: ${model.title}`,
    children: [
      drawPanel(w, HEIGHT, pen),
      { ...drawArtwork(model.image, PICTURE, pen), x: PADDING, y: PADDING },
      { ...countdown, x: TEXT_X, y: PADDING + 6 },
      { ...pen.text(model.title, { size: 44, bold: true, width }), x: TEXT_X, y: PADDING + 46 },
      { ...buttons, x: TEXT_X, y: HEIGHT - PADDING - buttons.h - 6 },
    ],
  };
}
