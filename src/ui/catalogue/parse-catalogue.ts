import type { Field, Warn } from '../json/fields';
import { list, oneOf, optional, record, shape, text } from '../json/fields';
import type { Catalogue, CatalogueItem, CatalogueRow } from './catalogue';
import type { BaseUrls } from './item-fields';
import { itemField } from './item-fields';

const VERSION = 1;
const MAX_ENTRIES = 20000;
const MAX_WARNINGS = 20;

const rowField = shape({
  title: text,
  items: list,
  shape: optional(oneOf('landscape', 'portrait', 'square')),
});

/** Checks parsed JSON. A bad row or item is skipped with a warning; anything worse throws. */
export function parseCatalogue(json: unknown, bases: BaseUrls, warn: Warn): Catalogue {
  const { version, rows } = record(json, 'the top level');
  if ((version ?? VERSION) !== VERSION) throw new Error(`version must be the number ${VERSION}`);
  const problems: string[] = [];
  const readItem = withOneStreamPerId(itemField(bases, warn));
  let entries = 0;

  function readEach<Value>(values: unknown[], path: string, field: Field<Value>): Value[] {
    entries += values.length;
    if (entries > MAX_ENTRIES) {
      throw new Error(`it has more than the limit of ${MAX_ENTRIES} rows and items`);
    }
    const good: Value[] = [];
    values.forEach((value, index) => {
      try {
        good.push(field(value, `${path}[${index}]`));
      } catch (error) {
        problems.push((error as Error).message);
      }
    });
    return good;
  }

  const parsed = readEach(list(rows, 'rows'), 'rows', (row, path) => ({
    ...rowField(row, path),
    path,
  }))
    .map(({ items, path, ...row }): CatalogueRow => ({
      ...row,
      items: readEach(items, `${path}.items`, readItem),
    }))
    .filter((row) => row.items.length > 0);

  for (const problem of problems.slice(0, MAX_WARNINGS))
    warn(`Catalogue entry skipped: ${problem}.`);
  if (problems.length > MAX_WARNINGS) {
    warn(`${problems.length - MAX_WARNINGS} more catalogue entries were skipped.`);
  }
  if (parsed.length === 0 && problems[0]) throw new Error(problems[0]);
  return { rows: parsed };
}

/** An item may be in several rows, but two streams under one id would share a resume point. */
function withOneStreamPerId(field: Field<CatalogueItem>): Field<CatalogueItem> {
  const urls = new Map<string, string>();
  return (value, path) => {
    const item = field(value, path);
    if ((urls.get(item.id) ?? item.url) !== item.url) {
      throw new Error(`${path}.id is already the id of another stream`);
    }
    urls.set(item.id, item.url);
    return item;
  };
}
