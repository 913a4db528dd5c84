import type { KeyPress, RemoteKey } from '../../core/ports/keys';
import type { Part } from '../drawing/part';
import { takesFocus } from '../drawing/walk';
import type { Widget } from './widget';

/** The widgets of a group: a list, or a function that gives the list at each drawing. */
export type Widgets = readonly Widget[] | (() => readonly Widget[]);

/** Keeps which of a group's widgets has the focus, as they come, go and change. */
export class Members {
  list: readonly Widget[] = [];
  index = 0;
  private current: Widget | undefined;
  private draw: (widget: Widget) => Part = () => ({});

  constructor(private readonly widgets: Widgets) {}

  /** Call it before each drawing. `draw` shows a widget as it would be without the focus. */
  update(draw: (widget: Widget) => Part): void {
    const { widgets, current } = this;
    this.draw = draw;
    this.list = typeof widgets === 'function' ? widgets() : widgets;
    const kept = current ? this.list.indexOf(current) : -1;
    this.rest(kept < 0 ? Math.min(this.index, this.list.length - 1) : kept);
  }

  /** Moves off a widget that turned out to have nothing to focus. Returns whether it did. */
  settle(drawn: Part | undefined): boolean {
    if (takesFocus(drawn)) return false;
    const index = this.next(this.index, 1) ?? this.next(this.index, -1);
    if (index !== undefined) this.rest(index);
    return index !== undefined;
  }

  /** The nearest beyond `from` that can take the focus. */
  next(from: number, step: number): number | undefined {
    for (let index = from + step; this.list[index]; index += step) {
      if (takesFocus(this.draw(this.list[index] as Widget))) return index;
    }
    return undefined;
  }

  moveTo(index: number | undefined): boolean {
    if (index === undefined || index === this.index) return false;
    this.rest(index);
    return true;
  }

  press({ key }: KeyPress, steps: Partial<Record<RemoteKey, number>>): boolean {
    const step = steps[key];
    return step !== undefined && this.moveTo(this.next(this.index, step));
  }

  private rest(index: number): void {
    this.index = Math.max(0, index);
    this.current = this.list[this.index];
  }
}
