import type { KeyPress, RemoteKey } from '../../core/ports/keys';
import type { Part } from '../drawing/part';
import { takesFocus } from '../drawing/walk';
import { Kept } from './kept';
import type { Place, Widget, Words } from './widget';

/** The widgets of a group: a list, or a function that gives the list at each drawing. */
export type Widgets = readonly Widget[] | (() => readonly Widget[]);

export interface GroupOptions {
  readonly gap?: number;
  /** Shown while it has nothing else to show. */
  readonly empty?: Words;
}

export interface ListedPlace extends Place {
  /** Whether each group around the widget still has it. */
  readonly isListed?: () => boolean;
}

/** Keeps which of a group's widgets has the focus, as they come, go and change. */
export class Members {
  list: readonly Widget[] = [];
  index = 0;
  private current: Widget | undefined;
  private drawUnfocused: (widget: Widget) => Part = () => ({});
  private readonly kept = new Kept();

  constructor(private readonly widgets: Widgets) {}

  /** Call it before each drawing. */
  update(place: Place): void {
    const { widgets, current } = this;
    this.drawUnfocused = (widget) => this.draw(widget, { ...place, focused: false });
    this.list = typeof widgets === 'function' ? this.kept.run(widgets) : widgets;
    const kept = current ? this.list.indexOf(current) : -1;
    this.rest(kept < 0 ? Math.min(this.index, this.list.length - 1) : kept);
  }

  draw(widget: Widget | undefined, place: ListedPlace): Part {
    const isListed = (): boolean =>
      this.list.includes(widget as Widget) && (place.isListed?.() ?? true);
    return widget?.draw({ ...place, isListed } as Place) ?? {};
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
      if (takesFocus(this.drawUnfocused(this.list[index] as Widget))) return index;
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
