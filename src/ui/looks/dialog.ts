import { SCREEN } from '../drawing/layout';
import type { Part, Size } from '../drawing/part';
import type { Pen } from '../drawing/pen';
import type { DialogModel } from '../presenters/models';
import { drawPanel } from './basics';
import { drawButtons } from './button';

const [MIN_WIDTH, MAX_WIDTH] = [560, 900];
const PADDING = 68;
const GAP = 14;

export function drawShade(pen: Pen): Part {
  return { ...SCREEN, fill: pen.colors.background, alpha: 0.75 };
}

/** A card in the middle of a place. */
export function drawDialog(dialog: DialogModel, place: Size, pen: Pen): Part {
  const { title, message, smallPrint } = dialog;
  const room = place.w - 2 * PADDING;
  const lines = { width: Math.min(MAX_WIDTH, room), maxLines: 3 };
  let y = PADDING - GAP;
  const words = [
    pen.text(title, { ...lines, size: 52, bold: true }),
    pen.text(message, { ...lines, size: 32 }),
    pen.text(smallPrint, { ...lines, size: 26, color: pen.colors.mutedText }),
  ].map((line) => {
    const placed = { ...line, x: PADDING, y };
    if (line.h) y += line.h + GAP;
    return placed;
  });
  const buttons = drawButtons(dialog.buttons, pen, { width: room });
  const widest = Math.max(MIN_WIDTH, buttons.w, ...words.map((line) => line.w));
  const [w, h] = [widest + 2 * PADDING, y + 2 * GAP + buttons.h + PADDING];
  return {
    x: Math.round((place.w - w) / 2),
    y: Math.max(0, Math.round((place.h - h) / 2)),
    w,
    h,
    spoken: [title, message].filter(Boolean).join('. '),
    shows: { dialog },
    children: [drawPanel(w, h, pen), ...words, { ...buttons, x: PADDING, y: y + 2 * GAP }],
  };
}
