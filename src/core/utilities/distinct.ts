/** The first of each kind, in their order. */
export function distinct<Item>(items: readonly Item[], keyOf?: (item: Item) => unknown): Item[] {
  const seen = new Set();
  return items.filter((item) => seen.size < seen.add(keyOf ? keyOf(item) : item).size);
}
