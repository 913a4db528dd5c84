import type { CatalogueItem, Page } from '../catalogue/catalogue';
import type { App } from '../shell/app';
import type { Scope } from '../shell/scope';

export type Later<Value> = Value | PromiseLike<Value>;

/** A value, a promise of it, or a function that gives either, and is called again on Try again. */
export type Source<Value> = Later<Value> | ((app: App) => Later<Value>);

/** All of them, or the first page. */
export type Items<Item = CatalogueItem> = readonly Item[] | Page<Item>;

/** A failure names `hook`. */
export function fetchFrom<Value>(source: Source<Value>, hook: string, app: App): Promise<Value> {
  return (app as Scope).call(hook, () =>
    typeof source === 'function' ? (source as (app: App) => Later<Value>)(app) : source,
  );
}

export const pageOf = (items: Items): Page => (Array.isArray(items) ? { items } : (items as Page));
