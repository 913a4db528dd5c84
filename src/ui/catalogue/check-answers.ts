import type { Warn } from '../json/fields';
import { invalid, isRecord, list, record } from '../json/fields';
import { appError } from '../shell/hook-error';
import type { Catalogue, CatalogueItem, CatalogueRow, Page } from './catalogue';

/** More than this at once takes a TV seconds to fetch and parse. */
const PLENTY = 20000;
const checkedLists = new WeakSet<object>();

/** Checks what a hook gave. A bad item is skipped with a warning, and anything worse throws. */
export function checkedPage(answer: unknown, hook: string, warn: Warn): Page<CatalogueItem> {
  const page = naming(hook, () => record(answer, 'its answer'));
  const items = naming(hook, () => list(page.items, 'items'));
  if (checkedLists.has(items)) return page as unknown as Page<CatalogueItem>;
  const good = usable(items, `${hook}: items`, warn, checkItem, !!page.more);
  const unplayable = good.find(({ url }) => typeof url !== 'string');
  if (unplayable) warn(`${hook}: the item "${unplayable.id}" has no url, so it cannot be played.`);
  checkedLists.add(good);
  return { items: good, more: moreOf(page) };
}

export function checkedCatalogue(answer: unknown, warn: Warn): Catalogue {
  const catalogue = naming('catalogue', () => record(answer, 'its answer'));
  const rows = naming('catalogue', () => list(catalogue.rows, 'rows'));
  const checkRow = (row: unknown, path: string): CatalogueRow => ({
    ...(row as CatalogueRow),
    ...checkedPage(row, path, warn),
  });
  return { rows: usable(rows, 'catalogue: rows', warn, checkRow), more: moreOf(catalogue) };
}

function checkItem(value: unknown, path: string): CatalogueItem {
  if (!isRecord(value)) throw invalid(path, 'an object', value);
  for (const name of ['id', 'title']) {
    const type = typeof value[name];
    if (type !== 'string' && type !== 'number')
      throw invalid(`${path}.${name}`, 'text', value[name]);
  }
  const { id, title } = value;
  const isText = typeof id === 'string' && typeof title === 'string';
  return (isText ? value : { ...value, id: String(id), title: String(title) }) as never;
}

function usable<Value>(
  values: readonly unknown[],
  path: string,
  warn: Warn,
  check: (value: unknown, path: string) => Value,
  hasMore = false,
): Value[] {
  if (values.length > PLENTY)
    warn(`${path} lists ${values.length} at once: page them with more().`);
  const good: Value[] = [];
  let problem: string | undefined;
  values.forEach((value, index) => {
    try {
      good.push(check(value, `${path}[${index}]`));
    } catch (error) {
      problem ??= (error as Error).message.replace(/\.$/, '');
    }
  });
  if (problem && good.length === 0 && !hasMore) throw appError('HOOK_FAILED', `${problem}.`);
  if (problem) warn(`${problem}. Skipped: ${values.length - good.length} of ${values.length}.`);
  return good;
}

function moreOf<Answer>(source: Record<string, unknown>): (() => Promise<Answer>) | undefined {
  const { more } = source;
  return typeof more === 'function' ? () => more.call(source) as Promise<Answer> : undefined;
}

function naming<Value>(hook: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw appError('HOOK_FAILED', `${hook}: ${(error as Error).message}.`);
  }
}
