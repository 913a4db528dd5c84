import type { Known, Programme } from '../../catalogue/schedule';
import type { App } from '../../shell/app';
import { daysBetween, type Stretch } from './viewport';

/** A programme, or a stretch with none, so that every moment has something to take the focus. */
export interface Cell extends Stretch {
  readonly title: string;
  readonly programme?: Programme;
  readonly isLoading?: boolean;
}

/** A shorter gap, as for trailers, goes to the programme before it. */
const SHORTEST_GAP = 5 * 60 * 1000;

/** They cover all of the stretch. */
export function cellsOf(known: Known, { start, end }: Stretch, app: App): Cell[] {
  const { programmes, isWhole, hasFailed } = known;
  const isLoading = !isWhole && !hasFailed;
  const title = app.text(hasFailed ? 'guide.failed' : isLoading ? 'loading' : 'guide.gap');
  const cells: Cell[] = [];
  let reached = start;
  const fillTo = (time: number): void => {
    const last = cells[cells.length - 1];
    if (time <= reached) return;
    if (last && time - reached < SHORTEST_GAP) cells.splice(-1, 1, { ...last, end: time });
    else cells.push({ start: reached, end: time, title, isLoading });
  };
  for (const programme of programmes) {
    if (+programme.start >= end) break;
    fillTo(+programme.start);
    reached = +programme.end;
    cells.push({ start: +programme.start, end: reached, title: programme.title, programme });
  }
  fillTo(end);
  return cells;
}

export const holds = ({ start, end }: Stretch, time: number): boolean =>
  start <= time && time < end;

export function dayName(time: number, app: App): string {
  const name = ['yesterday', 'today', 'tomorrow'][daysBetween(+app.now(), time) + 1];
  return name ? app.text(`guide.${name}`) : app.date(new Date(time));
}
