import type { CatalogueItem } from '../catalogue/catalogue';
import { checkedPage } from '../catalogue/check-answers';
import type { Library } from '../catalogue/library';
import { isScreen } from '../widgets/loaded';
import type { AppHooks } from './hooks';
import type { Navigator } from './navigator';
import type { Scope } from './scope';

/** Follows deep links: through the app's `link`, or else to an item of the catalogue. */
export class Links {
  constructor(
    private readonly navigator: Pick<
      Navigator,
      'first' | 'top' | 'player' | 'uncover' | 'hasBegun'
    >,
    private readonly library: Pick<Library, 'isLoaded' | 'isLoading' | 'find' | 'rowOf'>,
    private readonly hooks: AppHooks,
    private pending: string | undefined,
  ) {}

  follow(id: string): void {
    this.pending = id;
    this.goOn();
  }

  /** A link waits for the first screen, which may be asking for a sign-in or for the catalogue. */
  goOn(): void {
    const { pending: id, navigator, library, hooks } = this;
    if (id === undefined || !navigator.hasBegun || library.isLoading) return;
    this.pending = undefined;
    if (!hooks.link && library.isLoaded) return this.show(library.find(id));
    const { first, top } = navigator;
    const inCatalogue = (app: Scope): Promise<unknown> =>
      Promise.resolve(library.isLoaded || app.catalogue()).then(() => library.find(id));
    first.choose('link', (app) =>
      Promise.resolve(hooks.link?.(id, app))
        .then((found) => found ?? inCatalogue(app))
        // A viewer who has gone elsewhere in the meantime is left there.
        .then((found) => app.isOpen && (navigator.top === top || !top.isOpen) && this.show(found)),
    );
  }

  private show(found: unknown): void {
    const { navigator } = this;
    const { first, player } = navigator;
    if (!found) return first.toast(first.text('notInCatalogue'));
    if (isScreen(found)) {
      navigator.uncover(first);
      return void first.open(found);
    }
    const item = checkedPage({ items: [found] }, 'link', first.host.warn).items[0] as CatalogueItem;
    navigator.uncover(this.hooks.select ? first : (player ?? first));
    if (this.hooks.select) return first.select(item);
    const from = first.resumePoints.find(item.id)?.position;
    first.play(item, { from, among: this.library.rowOf(item) });
  }
}
