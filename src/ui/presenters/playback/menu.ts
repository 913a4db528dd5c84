import { clamp } from '../../../core/model/units';
import type { KeyPress, RemoteKey } from '../../../core/ports/keys';
import type { Focusable } from '../context';
import type { MenuColumnModel, Target } from '../models';
import type { MenuColumn } from './menu-columns';

export const OPTIONS_AT_ONCE = 5;

/** Columns of options. They are read afresh each time, since tracks change under an open menu. */
export class Menu implements Focusable {
  private column = 0;
  private index = 0;
  private first = 0;

  private readonly actions: Partial<Record<RemoteKey, () => void>> = {
    left: () => this.enter(this.column - 1),
    right: () => this.enter(this.column + 1),
    up: () => this.index--,
    down: () => this.index++,
    ok: () => this.settle()[this.column]?.options[this.index]?.choose(),
    back: () => this.close(),
  };

  constructor(
    private readonly columns: () => readonly MenuColumn[],
    private readonly close: () => void,
  ) {
    this.enter(0);
  }

  press({ key }: KeyPress): void {
    this.actions[key]?.();
    this.settle();
  }

  point(target: Target): boolean {
    if (target.kind !== 'option') return false;
    if (target.column !== this.column) this.enter(target.column);
    this.index = target.index;
    return true;
  }

  view(): MenuColumnModel[] {
    return this.settle().map((column, position) => {
      const here = position === this.column;
      const first = here ? this.first : firstToShow(selectedIn(column));
      const options = column.options
        .map(({ label, selected }, index) => {
          return { index, label, selected, focused: here && index === this.index };
        })
        .slice(first, first + OPTIONS_AT_ONCE);
      const moreBelow = first + OPTIONS_AT_ONCE < column.options.length;
      return { title: column.title, options, moreAbove: first > 0, moreBelow };
    });
  }

  private enter(position: number): void {
    const column = this.columns()[position];
    if (!column) return;
    this.column = position;
    this.index = selectedIn(column);
    this.first = firstToShow(this.index);
  }

  /** Brings the focus back onto an option, and that option into view. */
  private settle(): readonly MenuColumn[] {
    const columns = this.columns();
    this.column = clamp(this.column, 0, columns.length - 1);
    this.index = clamp(this.index, 0, (columns[this.column]?.options.length ?? 0) - 1);
    this.first = clamp(this.first, firstToShow(this.index), this.index);
    return columns;
  }
}

function selectedIn({ options }: MenuColumn): number {
  return Math.max(
    0,
    options.findIndex(({ selected }) => selected),
  );
}

function firstToShow(index: number): number {
  return Math.max(0, index - OPTIONS_AT_ONCE + 1);
}
