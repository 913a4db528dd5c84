import type { Warn } from '../json/fields';
import type { Catalogue, CatalogueItem, CatalogueSource, Page } from './catalogue';
import { checkedCatalogue, checkedPage } from './check-answers';

type Timed = (work: () => unknown) => Promise<unknown>;

/** Knows the items of the latest catalogue, as far as it has been paged, and those that were played. */
export class Library {
  isLoaded = false;
  private loading: { source: CatalogueSource; answer: Promise<Catalogue> } | undefined;
  /** The live items, in the order in which they first appear. */
  private channels: CatalogueItem[] = [];
  private readonly places = new Map<string, { item: CatalogueItem; row: CatalogueItem[] }>();
  private readonly played = new Map<string, CatalogueItem>();

  constructor(
    private readonly source: CatalogueSource,
    private readonly warn: Warn,
    private readonly onLoaded: () => void,
  ) {}

  load(given: CatalogueSource | undefined, timed: Timed): Promise<Catalogue> {
    if (this.loading && (!given || given === this.loading.source)) return this.loading.answer;
    const source = given ?? this.source;
    const answer = timed(() => source()).then((raw) => {
      const catalogue = checkedCatalogue(raw, this.warn);
      this.channels = [];
      this.places.clear();
      this.isLoaded = true;
      return this.indexed(catalogue);
    });
    const over = (): void => void (this.loading = undefined);
    this.loading = { source, answer };
    answer.then(this.onLoaded, () => undefined).then(over, over);
    return answer;
  }

  find(id: string): CatalogueItem | undefined {
    return this.places.get(id)?.item ?? this.played.get(id);
  }

  rowOf({ id }: CatalogueItem): readonly CatalogueItem[] {
    return this.places.get(id)?.row ?? [];
  }

  /** What the next and previous keys step through: every channel, or the programmes around it. */
  playlistFor(item: CatalogueItem, among: readonly CatalogueItem[] = []): readonly CatalogueItem[] {
    this.played.set(item.id, item);
    const alike = among.filter(({ live }) => !live === !item.live);
    const lists = item.live ? [this.channels, alike] : [alike];
    return lists.find((items) => items.some(({ id }) => id === item.id)) ?? [item];
  }

  private indexed({ rows, more }: Catalogue): Catalogue {
    const next = (answer: unknown): Catalogue => this.indexed(checkedCatalogue(answer, this.warn));
    return {
      rows: rows.map((row) => ({ ...row, ...this.indexedPage(row, []) })),
      more: more && (() => Promise.resolve(more()).then(next)),
    };
  }

  private indexedPage(
    { items, more }: Page<CatalogueItem>,
    row: CatalogueItem[],
  ): Page<CatalogueItem> {
    for (const item of items) {
      row.push(item);
      if (this.places.has(item.id)) continue;
      this.places.set(item.id, { item, row });
      if (item.live) this.channels.push(item);
    }
    const next = (answer: unknown): Page<CatalogueItem> =>
      this.indexedPage(checkedPage(answer, 'more', this.warn), row);
    return { items, more: more && (() => Promise.resolve(more()).then(next)) };
  }
}
