import type { AppModel, HeroModel, RowModel } from '../presenters/models';
import type { Part } from './part';

/** What a drawing was made from, as far as the stock looks drew it. */
export function modelOf(root: Part): AppModel {
  let found: AppModel & { hero?: HeroModel } = { spinner: false };
  const rows: RowModel[] = [];
  let top = Infinity;
  function visit(part: Part | false | undefined, index: number, isPassed: boolean): void {
    if (!part) return;
    const { row, ...rest } = part.shows ?? {};
    if (part.shows) found = { ...found, ...rest };
    if (row) rows.push({ ...row, index });
    if (row && !isPassed) top = Math.min(top, index);
    const own = (part.target as { row?: number } | undefined)?.row ?? index;
    for (const child of row ? [] : (part.children ?? []))
      visit(child, own, isPassed || part.alpha === 0);
  }
  visit(root, 0, false);
  const { hero, ...model } = found;
  return { ...model, home: hero && { hero, top, rows } };
}
