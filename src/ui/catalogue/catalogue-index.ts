import type { Catalogue, CatalogueItem, CatalogueRow } from './catalogue';

/** Answers the questions that the screens ask of a catalogue, without searching it each time. */
export class CatalogueIndex {
  readonly rows: readonly CatalogueRow[];
  /** The live items, in the order in which they first appear. */
  readonly channels: CatalogueItem[] = [];
  private readonly places = new Map<string, { item: CatalogueItem; row: CatalogueRow }>();

  constructor(catalogue: Catalogue) {
    this.rows = catalogue.rows.filter((row) => row.items.length > 0);
    for (const row of this.rows) {
      for (const item of row.items) {
        if (this.places.has(item.id)) continue;
        this.places.set(item.id, { item, row });
        if (item.live) this.channels.push(item);
      }
    }
  }

  find(id: string): CatalogueItem | undefined {
    return this.places.get(id)?.item;
  }

  /** What the next and previous keys step through: every channel, or the rest of the item's row. */
  neighboursOf(item: CatalogueItem, row?: CatalogueRow): readonly CatalogueItem[] {
    const inRow = (row ?? this.places.get(item.id)?.row)?.items ?? [];
    const items = item.live ? this.channels : inRow.filter((other) => !other.live);
    return items.some(({ id }) => id === item.id) ? items : [item];
  }
}
