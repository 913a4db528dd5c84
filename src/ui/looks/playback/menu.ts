import type { Strings } from '../../config/strings';
import { SAFE, SCREEN } from '../../drawing/layout';
import type { Part } from '../../drawing/part';
import { painted } from '../../drawing/part';
import type { Pen } from '../../drawing/pen';
import { icon } from '../../painting/icons';
import type { MenuColumnModel, OptionModel } from '../../presenters/models';
import { OPTIONS_AT_ONCE } from '../../presenters/playback/menu';
import { drawPanel } from '../basics';

const OPTION = { w: 400, h: 64 };
const PADDING = 40;
const GAP = 16;
const OPTIONS_TOP = 62;
const LABEL_X = 62;
const LABEL_MARGINS = 80;

/** The menu is only as tall as its longest column. */
export function menuTop(columns: readonly MenuColumnModel[]): number {
  const rows = Math.max(...columns.map(({ options }) => options.length));
  return SAFE.bottom - (OPTIONS_TOP + rows * OPTION.h + 2 * PADDING);
}

export function drawMenu(columns: readonly MenuColumnModel[], strings: Strings, pen: Pen): Part {
  const pitch = Math.min(OPTION.w + GAP, Math.floor((SAFE.w - 2 * PADDING + GAP) / columns.length));
  const w = columns.length * pitch - GAP + 2 * PADDING;
  const y = menuTop(columns);
  const children = columns.map((model, column) => ({
    ...drawColumn(model, pitch - GAP, strings, pen),
    x: PADDING + column * pitch,
    y: PADDING,
    target: { column },
  }));
  const panel = drawPanel(w, SAFE.bottom - y, pen);
  // Its place jumps as its size does, so that only the fade is eased.
  const card = { x: SAFE.right - w, y, w, children: [panel, ...children] };
  return { ...SCREEN, motion: 'fade', children: [card] };
}

function drawColumn(column: MenuColumnModel, w: number, strings: Strings, pen: Pen): Part {
  const { mutedText: color } = pen.colors;
  const arrow = (name: 'up' | 'down', y: number): Part => ({
    ...painted(icon(name, 32, color)),
    x: w - 52,
    y,
  });
  const title = pen.text(column.title, { size: 26, bold: true, color, width: w - LABEL_MARGINS });
  const options = column.options.map((option, slot) => ({
    ...drawOption(option, w, pen),
    y: OPTIONS_TOP + slot * OPTION.h,
    spoken: option.selected ? strings.get('selected', { name: option.label }) : undefined,
  }));
  return {
    w,
    spoken: column.title,
    children: [
      { ...title, x: LABEL_X, y: 4 },
      column.moreAbove && arrow('up', OPTIONS_TOP - 34),
      column.moreBelow && arrow('down', OPTIONS_TOP + OPTIONS_AT_ONCE * OPTION.h),
      ...options,
    ],
  };
}

function drawOption({ index, label, selected, focused }: OptionModel, w: number, pen: Pen): Part {
  const { text, background, accent } = pen.colors;
  const color = focused ? background : text;
  const width = w - LABEL_MARGINS;
  const size = [30, 26].find((one) => pen.text(label, { size: one, color }).w <= width);
  const words = pen.text(label, size ? { size, color } : { size: 22, color, width, maxLines: 2 });
  return {
    w,
    h: OPTION.h,
    label,
    focused,
    target: { kind: 'option', index },
    children: [
      focused && pen.box(w, OPTION.h, text, 16),
      selected && { ...painted(icon('tick', 36, focused ? background : accent)), x: 16, y: 14 },
      { ...words, x: LABEL_X, y: Math.floor((OPTION.h - words.h) / 2) },
    ],
  };
}
