import type { Sized, Part, Size } from '../drawing/part';
import { painted } from '../drawing/part';
import type { Pen } from '../drawing/pen';
import { SAFE, SCREEN } from '../drawing/layout';
import { spinnerArc, withAlpha } from '../painting/shapes';

/** The rounded sheet behind a dialog, a menu or a card. */
export function drawPanel(w: number, h: number, pen: Pen): Sized {
  return pen.box(w, h, withAlpha(pen.colors.surface, 0.97), Math.min(28, h / 2));
}

export function drawBadge(words: string | undefined, pen: Pen): Sized {
  const label = pen.text(words, { size: 22, bold: true, color: '#ffffff', width: 240 });
  const size = { w: words ? label.w + 26 : 0, h: 38 };
  const plate = !!words && pen.box(size.w, size.h, pen.colors.live, 7);
  return { ...size, children: [plate, { ...label, x: 13, y: 4 }] };
}

/** A badge, if there is one, and a short line after it. */
export function drawByline(
  { badge, details }: { readonly badge?: string; readonly details?: string },
  color: string,
  pen: Pen,
  width = 780,
): Sized {
  const mark = drawBadge(badge, pen);
  const x = badge ? mark.w + 18 : 0;
  const line = pen.text(details, { size: 29, bold: true, color, width: width - x });
  return {
    w: x + line.w,
    h: 40,
    children: [
      { ...mark, y: 1 },
      { ...line, x },
    ],
  };
}

/** The largest of these sizes at which the words fit on one line; failing that, two lines. */
export function drawTitle(words: string, sizes: number[], width: number, pen: Pen): Sized {
  const size = sizes.find((size) => pen.text(words, { size, bold: true }).w <= width);
  return pen.text(words, { size: size ?? Math.min(...sizes), bold: true, width, maxLines: 2 });
}

export function drawSpinner({ w, h }: Size, pen: Pen): Part {
  const arc = painted(spinnerArc(108, pen.colors.text));
  const children = [{ ...arc, motion: 'spin' } as const];
  return {
    x: w / 2 - 54,
    y: h / 2 - 54,
    w: 108,
    motion: 'fade',
    shows: { spinner: true },
    children,
  };
}

/** A few words in the top corner, clear of every title. */
export function drawNotice(notice: string, pen: Pen): Part {
  const label = pen.text(notice, { size: 30, bold: true, width: 720, maxLines: 2 });
  const [w, h] = [label.w + 72, label.h + 35];
  const card = { x: SAFE.right - w, y: SAFE.top + 8, w, h };
  const children = [drawPanel(w, h, pen), { ...label, x: 36, y: 17 }];
  return { ...SCREEN, motion: 'fade', shows: { notice }, children: [{ ...card, children }] };
}
