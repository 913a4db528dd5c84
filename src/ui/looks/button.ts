import type { Part, Sized } from '../drawing/part';
import { painted } from '../drawing/part';
import type { Pen } from '../drawing/pen';
import { icon } from '../painting/icons';
import { withAlpha } from '../painting/shapes';
import type { ButtonModel } from '../presenters/models';

export const BUTTON_HEIGHT = 76;
const PADDING = 38;
const GAP = 18;

/** A pill with words, or a disc with an icon that is named under it while it has the focus. */
export function drawButton(model: ButtonModel, pen: Pen, widest = 640): Sized {
  const { label, focused } = model;
  const { text, background } = pen.colors;
  const color = focused ? background : text;
  const words = model.icon
    ? pen.text(focused ? label : '', { size: 24, bold: true, width: 400 })
    : pen.text(label, { size: 30, bold: true, color, width: widest - 2 * PADDING });
  const [w, h] = [model.icon ? BUTTON_HEIGHT : words.w + 2 * PADDING, BUTTON_HEIGHT];
  const children = [
    pen.box(w, h, withAlpha(text, focused ? 1 : 0.16), h / 2),
    model.icon && { ...painted(icon(model.icon, 42, color)), x: 17, y: 17 },
    { ...words, x: Math.round((w - words.w) / 2), y: model.icon ? h + 8 : 17 },
  ];
  return { w, h, label, focused, children };
}

/** Buttons side by side. The pointer knows them by `kind`, counting from `firstIndex`. */
export function drawButtons(
  models: readonly ButtonModel[],
  pen: Pen,
  { kind = 'choice', firstIndex = 0, width = 1500 }: ButtonsOptions = {},
): Sized {
  const place = (widest?: number): Sized => {
    let x = 0;
    const children = models.map((model, index): Part => {
      const button = drawButton(model, pen, widest);
      x += button.w + GAP;
      return { ...button, x: x - button.w - GAP, target: { kind, index: firstIndex + index } };
    });
    return { w: Math.max(0, x - GAP), h: BUTTON_HEIGHT, children };
  };
  const whole = place();
  return whole.w <= width ? whole : place((width + GAP) / models.length - GAP);
}

interface ButtonsOptions {
  readonly kind?: 'control' | 'choice';
  readonly firstIndex?: number;
  /** Labels are shortened to keep within this. */
  readonly width?: number;
}
