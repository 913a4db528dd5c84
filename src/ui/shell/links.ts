import type { CatalogueItem } from '../catalogue/catalogue';
import type { Library } from '../catalogue/library';
import { checkedPage } from '../catalogue/check-answers';
import { isScreen } from '../widgets/loaded';
import type { AppHooks } from './hooks';
import type { Navigator } from './navigator';
import type { Scope } from './scope';

/** Follows deep links: through the app's `link`, or else to an item of the catalogue. */
export class Links {
  /** An id that is waiting for the catalogue. */
  private pending: string | undefined;
  private followed = 0;

  constructor(
    private readonly navigator: Pick<Navigator, 'first' | 'player' | 'uncover'>,
    private readonly library: Pick<Library, 'isLoaded' | 'find' | 'rowOf'>,
    private readonly hooks: AppHooks,
  ) {}

  follow(id: string | undefined): void {
    if (id === undefined) return;
    const { hooks } = this;
    const turn = ++this.followed;
    this.pending = undefined;
    if (!hooks.link) return this.lookUp(id);
    const app = this.navigator.first;
    const ask = (): Promise<void> =>
      app
        .call('link', () => hooks.link?.(id, app))
        .then((found) => {
          if (turn !== this.followed) return;
          if (!found) this.lookUp(id);
          else if (isScreen(found)) void this.fromFirstScreen().open(found);
          else this.start(checkedPage({ items: [found] }, 'link', app.host.warn).items[0]);
        });
    app.attempt('link', ask);
  }

  /** The catalogue has arrived. */
  retry(): void {
    if (this.pending !== undefined) this.lookUp(this.pending);
  }

  private lookUp(id: string): void {
    const { library, navigator } = this;
    this.pending = library.isLoaded ? undefined : id;
    if (library.isLoaded) return this.start(library.find(id));
    // The first screen may not be one that asks for the catalogue. If it does, it reports a failure.
    navigator.first.catalogue().catch(() => undefined);
  }

  private start(item: CatalogueItem | undefined): void {
    const { first, player } = this.navigator;
    if (!item) return first.toast(first.text('notInCatalogue'));
    if (this.hooks.select) return this.fromFirstScreen().select(item);
    this.navigator.uncover(player ?? first);
    const from = first.resumePoints.find(item.id)?.position;
    first.play(item, { from, among: this.library.rowOf(item) });
  }

  private fromFirstScreen(): Scope {
    this.navigator.uncover(this.navigator.first);
    return this.navigator.first;
  }
}
