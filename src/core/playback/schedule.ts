import type { Cancel, Seconds, TimeRange } from '../model/units';

interface Mark {
  readonly position: Seconds;
  readonly callback: () => void;
  readonly repeat: boolean;
}

/** The callbacks that an app has tied to positions in the current item. */
export class Schedule {
  private marks: readonly Mark[] = [];
  private held = false;

  /** While a break plays, positions are not the item's. */
  hold(held: boolean): void {
    this.held = held;
  }

  add(mark: Mark): Cancel {
    this.marks = this.marks.concat(mark).sort((a, b) => a.position - b.position);
    return () => {
      this.marks = this.marks.filter((other) => other !== mark);
    };
  }

  /** The callbacks that playing through a stretch has made due. */
  take({ start, end }: TimeRange): (() => void)[] {
    if (this.held) return [];
    const due = this.marks.filter(({ position }) => position >= start && position < end);
    this.marks = this.marks.filter((mark) => mark.repeat || !due.includes(mark));
    return due.map(({ callback }) => callback);
  }

  nextFrom(position: Seconds): Seconds {
    return this.marks.find((mark) => mark.position >= position)?.position ?? Infinity;
  }

  clear(): void {
    this.marks = [];
  }
}
