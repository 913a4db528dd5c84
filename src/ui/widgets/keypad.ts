import { clamp } from '../../core/model/units';
import type { KeyPress } from '../../core/ports/keys';
import type { Part, Size, Sized } from '../drawing/part';
import { painted } from '../drawing/part';
import { pathIcon } from '../painting/icons';
import { withAlpha } from '../painting/shapes';
import type { Place } from './widget';

export interface Key {
  readonly label: string;
  /** An SVG path, drawn in place of the label. */
  readonly icon?: string;
  /** How many columns it covers. */
  readonly span?: number;
  readonly select: () => unknown;
}

export const DELETE_ICON = 'M9 5.5h12v13h-12l-6-6.5zM12 9.5l5 5M17 9.5l-5 5';
const GAP = 10;

/** Lines of keys. Going up or down keeps the column, even through a wide key. */
export class Keypad {
  private line = 0;
  private column = 0;

  constructor(private readonly cell: Size) {}

  draw(lines: readonly (readonly Key[])[], place: Place): Sized {
    const { cell } = this;
    this.line = Math.min(this.line, lines.length - 1);
    const children: Part[] = [];
    const starts = lines.map((keys) => {
      let end = 0;
      return keys.map(({ span = 1 }) => (end += span) - span);
    });
    const here = starts[this.line] ?? [];
    const focus = here.filter((start) => start <= this.column).length - 1;
    lines.forEach((keys, line) =>
      keys.forEach((key, index) => {
        const column = starts[line]?.[index] ?? 0;
        children.push({
          ...this.drawKey(key, place.focused && line === this.line && index === focus, place),
          x: column * (cell.w + GAP),
          y: line * (cell.h + GAP),
          point: () => void this.moveTo(line, column),
        });
      }),
    );
    const press = ({ key }: KeyPress): boolean => {
      const line = clamp(
        this.line + (key === 'up' ? -1 : key === 'down' ? 1 : 0),
        0,
        lines.length - 1,
      );
      const column = here[focus + (key === 'left' ? -1 : key === 'right' ? 1 : NaN)];
      return this.moveTo(line, column ?? this.column);
    };
    const w = Math.max(...children.map(({ x = 0, w = 0 }) => x + w));
    return { w, h: lines.length * (cell.h + GAP) - GAP, press, children };
  }

  private moveTo(line: number, column: number): boolean {
    const moved = line !== this.line || column !== this.column;
    this.line = line;
    this.column = column;
    return moved;
  }

  private drawKey({ label, icon, span = 1, select }: Key, focused: boolean, pen: Place): Part {
    const { text, background } = pen.colors;
    const color = focused ? background : text;
    const [w, h] = [span * (this.cell.w + GAP) - GAP, this.cell.h];
    const face = icon
      ? painted(pathIcon({ line: icon }, 40, color))
      : pen.text(label, { size: label.length > 2 ? 26 : 34, bold: true, color, width: w - 12 });
    const centred = { ...face, x: Math.round((w - face.w) / 2), y: Math.round((h - face.h) / 2) };
    const plate = pen.box(w, h, withAlpha(text, focused ? 1 : 0.1), 12);
    return { w, h, label, focused, select, children: [plate, centred] };
  }
}
