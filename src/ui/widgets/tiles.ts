import { clamp } from '../../core/model/units';
import type { CatalogueItem, Page, TileShape } from '../catalogue/catalogue';
import { checkedPage } from '../catalogue/check-answers';
import type { Part, Size } from '../drawing/part';
import { ARTWORK, TILE_GAP } from '../looks/tile';
import type { TileModel } from '../presenters/models';
import type { App } from '../shell/app';
import type { Scope } from '../shell/scope';
import { Pages } from './pages';
import type { Place } from './widget';

export interface TilesOptions<Item extends CatalogueItem = CatalogueItem> extends Page<Item> {
  readonly shape?: TileShape;
  /** In place of the app's own `select`. */
  select?(item: Item, app: App): unknown;
  /** The focus has come to this item. */
  onFocus?(item: Item, app: App): void;
}

/** What the stock screens change about their tiles. */
interface TilesLook {
  readonly artwork?: Size;
  /** What was watched to its end has a full bar. */
  readonly marksWatched?: boolean;
}

/** The last tile may reach this far into the margin, sooner than leave a gap of its whole width. */
const OVERHANG = 40;

/** What a row and a grid share: the items, which one has the focus, and what each tile does. */
export class Tiles {
  index = 0;
  readonly shape: TileShape;
  readonly artwork: Size;
  private pages: Pages<CatalogueItem> | undefined;
  private reported: CatalogueItem | undefined;

  constructor(
    private readonly name: string,
    private readonly options: TilesOptions,
    private readonly look: TilesLook = {},
  ) {
    this.shape = options.shape && options.shape in ARTWORK ? options.shape : 'landscape';
    this.artwork = look.artwork ?? ARTWORK[this.shape];
  }

  /** Until its first page has come, a blank tile holds its place. */
  get count(): number {
    return this.items.length || 1;
  }

  get isEmpty(): boolean {
    return this.items.length === 0 && this.isWhole;
  }

  get isWhole(): boolean {
    return this.pages?.isWhole === true;
  }

  get items(): readonly CatalogueItem[] {
    return this.pages?.entries ?? [];
  }

  across(w: number): number {
    return Math.max(1, Math.floor((w + TILE_GAP + OVERHANG) / (this.artwork.w + TILE_GAP)));
  }

  /** Asks for another page, if there are not yet this many items. */
  need(count: number, app: Scope): void {
    const read = (page: unknown, name: string): Page<CatalogueItem> =>
      checkedPage(page, name, app.host.warn);
    this.pages ??= new Pages(read(this.options, this.name), (page) => read(page, 'more'));
    this.pages.need(count, app);
  }

  /** Call it before each drawing. It asks for more once the focus is within `ahead` of the end. */
  update({ app, focused }: Place, ahead: number): void {
    this.need(this.index + ahead, app as Scope);
    const item = focused ? this.items[this.index] : undefined;
    if (item && item !== this.reported) this.options.onFocus?.(item, app);
    this.reported = item;
  }

  moveTo(index: number): boolean {
    const before = this.index;
    this.index = clamp(index, 0, this.count - 1);
    return this.index !== before;
  }

  models(from: number, to: number, { app, focused }: Place): TileModel[] {
    const start = Math.max(0, from);
    const blank: CatalogueItem = { id: '', url: '', title: app.text('loading') };
    return (this.items.length ? this.items : [blank])
      .slice(start, to)
      .map(({ id, title, image, live }, offset) => {
        const point = app.resumePoints.find(id);
        const isWatched = this.look.marksWatched && app.resumePoints.watched.includes(id);
        return {
          column: start + offset,
          title,
          image,
          shape: this.shape,
          artwork: this.look.artwork,
          badge: live ? app.text('live') : undefined,
          progress: point ? point.position / point.duration : isWatched ? 1 : undefined,
          focused: focused && start + offset === this.index,
        };
      });
  }

  behaviour({ column, title, focused }: TileModel, app: App): Part {
    const { options, count, items } = this;
    const item = items[column];
    if (!item) return {};
    const position = { title, index: column + 1, count };
    const select = (): unknown =>
      options.select
        ? (app as Scope).choose('select', (own) => options.select?.(item, own))
        : app.select(item, items);
    return {
      item,
      select,
      spoken: focused && this.isWhole ? app.text('positionInRow', position) : undefined,
      point: () => void this.moveTo(column),
    };
  }
}
