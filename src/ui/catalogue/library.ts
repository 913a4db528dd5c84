import type { Warn } from '../json/fields';
import type { Catalogue, CatalogueItem, CatalogueSource, Page } from './catalogue';
import { checkedCatalogue, checkedPage } from './check-answers';

type Timed = (work: () => unknown) => Promise<unknown>;

/** What stands beside an item. Both lists grow as their pages arrive. */
interface Neighbours {
  readonly row: CatalogueItem[];
  /** The live items of its catalogue, in the order in which they first appear. */
  readonly channels: CatalogueItem[];
}

/** Knows the items of the catalogues, as far as they have been paged, and those that were played. */
export class Library {
  isLoaded = false;
  private loads = 0;
  private readonly places = new Map<string, Neighbours & { readonly item: CatalogueItem }>();

  constructor(
    private readonly source: CatalogueSource,
    private readonly warn: Warn,
  ) {}

  get isLoading(): boolean {
    return this.loads > 0;
  }

  load(source = this.source, timed: Timed): Promise<Catalogue> {
    const answer = timed(() => source()).then((raw) => {
      const catalogue = this.indexed(raw, []);
      this.isLoaded = true;
      return catalogue;
    });
    const over = (): void => void this.loads--;
    this.loads++;
    answer.then(over, over);
    return answer;
  }

  find(id: string): CatalogueItem | undefined {
    return this.places.get(id)?.item;
  }

  rowOf({ id }: CatalogueItem): readonly CatalogueItem[] {
    return this.places.get(id)?.row ?? [];
  }

  /** What the next and previous keys step through: every channel, or the programmes around it. */
  playlistFor(item: CatalogueItem, among: readonly CatalogueItem[] = []): readonly CatalogueItem[] {
    const alike = among.filter(({ live }) => !live === !item.live);
    const place = this.places.get(item.id);
    const lists = item.live && place ? [place.channels, alike] : [alike];
    // A guide may know of more channels than the catalogue does.
    lists.sort((a, b) => b.length - a.length);
    const list = lists.find((items) => items.some(({ id }) => id === item.id)) ?? [item];
    // Next up may go on to any of them, and Continue watching must then find it.
    for (const one of list) {
      if (!this.places.has(one.id))
        this.places.set(one.id, { item: one, row: alike, channels: [] });
    }
    return list;
  }

  private indexed(answer: unknown, channels: CatalogueItem[]): Catalogue {
    const { rows, more } = checkedCatalogue(answer, this.warn);
    return {
      rows: rows.map((row) => ({ ...row, ...this.indexedPage(row, { row: [], channels }) })),
      more: more && (() => Promise.resolve(more()).then((next) => this.indexed(next, channels))),
    };
  }

  private indexedPage({ items, more }: Page, neighbours: Neighbours): Page {
    const { row, channels } = neighbours;
    for (const item of items) {
      row.push(item);
      if (this.places.get(item.id)?.channels === channels) continue;
      this.places.set(item.id, { item, row, channels });
      if (item.live) channels.push(item);
    }
    const next = (answer: unknown): Page =>
      this.indexedPage(checkedPage(answer, 'more', this.warn), neighbours);
    return { items, more: more && (() => Promise.resolve(more()).then(next)) };
  }
}
