/** Those that are wanted, or all if none is. */
export function prefer<Item>(items: Item[], isWanted: (item: Item) => boolean): Item[] {
  const wanted = items.filter(isWanted);
  return wanted.length ? wanted : items;
}

/** Those of the highest bitrate within a limit, or else of the lowest. */
export function bestWithin<Item>(
  all: Item[],
  rateOf: (one: Item) => number,
  limit: number,
): Item[] {
  const rates = all.map(rateOf);
  const best = Math.max(Math.min(...rates), ...rates.filter((rate) => rate <= limit));
  return all.filter((one) => rateOf(one) === best);
}
