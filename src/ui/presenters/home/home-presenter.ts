import type { Seconds } from '../../../core/model/units';
import { clamp } from '../../../core/model/units';
import type { KeyPress, RemoteKey } from '../../../core/ports/keys';
import type { CatalogueItem, CatalogueRow } from '../../catalogue/catalogue';
import type { CatalogueIndex } from '../../catalogue/catalogue-index';
import type { ResumePoints } from '../../storage/resume-points';
import type { Context, Focusable } from '../context';
import type { HeroModel, HomeModel, RowModel, Target } from '../models';
import { Timer } from '../timer';
import { joined, roughTime } from '../wording';

/** The hero waits this long, so that a run of presses draws it once. */
const HERO_DELAY: Seconds = 0.2;
const WHOLE_TILES = 4;
/** Kept ready on each side, so that none is seen to arrive or leave during a scroll. */
const SPARE_TILES = 2;
export const TILES_PER_ROW = WHOLE_TILES + 2 * SPARE_TILES;
export const ROWS_AT_ONCE = 4;

export interface HomeOptions {
  readonly catalogue: CatalogueIndex;
  readonly resumePoints: ResumePoints;
  readonly onFocus: (item: CatalogueItem) => void;
  /** An item from Continue watching comes without a row. */
  readonly onSelect: (item: CatalogueItem, row?: CatalogueRow) => void;
  readonly onBack: () => void;
}

/** A row, and where the viewer left it. */
interface Shelf {
  row: CatalogueRow;
  column: number;
  first: number;
}

export class HomePresenter implements Focusable {
  private readonly heroTimer: Timer;
  private readonly continuing: Shelf;
  private readonly fixed: readonly Shelf[];
  private shelves: readonly Shelf[];
  private focus = 0;
  private top = 0;
  private hero: CatalogueItem;
  private enteredRow = true;

  private readonly actions: Partial<Record<RemoteKey, () => void>> = {
    left: () => this.moveTo(this.focus, this.shelf.column - 1),
    right: () => this.moveTo(this.focus, this.shelf.column + 1),
    up: () => this.moveTo(this.focus - 1),
    down: () => this.moveTo(this.focus + 1),
    channelUp: () => this.moveTo(this.focus - 1),
    channelDown: () => this.moveTo(this.focus + 1),
    ok: () => this.select(),
    play: () => this.select(),
    playPause: () => this.select(),
    back: () => this.options.onBack(),
  };

  /** The catalogue must have at least one item. */
  constructor(
    private readonly context: Context,
    private readonly options: HomeOptions,
  ) {
    this.heroTimer = new Timer(context);
    this.continuing = { row: this.continueWatching(), column: 0, first: 0 };
    this.fixed = options.catalogue.rows.map((row) => ({ row, column: 0, first: 0 }));
    this.shelves = this.filledShelves();
    this.hero = this.item;
  }

  get item(): CatalogueItem {
    return this.shelf.row.items[this.shelf.column] as CatalogueItem;
  }

  /** Takes in what has been watched since. The focus stays in its row, if that is still there. */
  refresh(): void {
    const { shelf } = this;
    Object.assign(this.continuing, { row: this.continueWatching(), column: 0, first: 0 });
    this.shelves = this.filledShelves();
    this.top = this.focus = Math.max(0, this.shelves.indexOf(shelf));
    this.hero = this.item;
    this.enteredRow = true;
  }

  press({ key }: KeyPress): void {
    this.actions[key]?.();
  }

  point(target: Target): boolean {
    if (target.kind !== 'tile') return false;
    // Scrolling to a row would put another under the pointer, and so on to the last.
    const { top } = this;
    this.moveTo(target.row, target.column);
    this.top = clamp(top, this.focus - 1, this.focus);
    return true;
  }

  spoken(): string {
    const { row, column } = this.shelf;
    const { title } = this.item;
    const place = { title, index: column + 1, count: row.items.length };
    return `${this.enteredRow ? `${row.title}. ` : ''}${this.context.strings.get('positionInRow', place)}`;
  }

  view(hasFocus: boolean): HomeModel {
    const start = Math.max(0, this.top - 1);
    const rows = this.shelves
      .slice(start, this.top - 1 + ROWS_AT_ONCE)
      .map((shelf, offset) => this.rowView(shelf, start + offset, hasFocus));
    return { hero: this.heroView(), top: this.top, rows };
  }

  private get shelf(): Shelf {
    return this.shelves[this.focus] as Shelf;
  }

  private select(): void {
    this.options.onSelect(this.item, this.shelf === this.continuing ? undefined : this.shelf.row);
  }

  private moveTo(row: number, column?: number): void {
    const before = { shelf: this.shelf, column: this.shelf.column };
    this.top = this.focus = clamp(row, 0, this.shelves.length - 1);
    const { shelf } = this;
    shelf.column = clamp(column ?? shelf.column, 0, shelf.row.items.length - 1);
    shelf.first = clamp(shelf.first, shelf.column - WHOLE_TILES + 1, shelf.column);
    if (shelf === before.shelf && shelf.column === before.column) return;
    this.enteredRow = shelf !== before.shelf;
    this.heroTimer.start(HERO_DELAY, () => (this.hero = this.item));
    this.options.onFocus(this.item);
  }

  private filledShelves(): readonly Shelf[] {
    return this.continuing.row.items.length ? [this.continuing, ...this.fixed] : this.fixed;
  }

  private continueWatching(): CatalogueRow {
    const { catalogue, resumePoints } = this.options;
    const items = resumePoints.all
      .map(({ id }) => catalogue.find(id))
      .filter((item): item is CatalogueItem => item !== undefined && !item.live);
    return { title: this.context.strings.get('continueWatching'), items };
  }

  private rowView({ row, column, first }: Shelf, index: number, hasFocus: boolean): RowModel {
    const start = Math.max(0, first - SPARE_TILES);
    const tiles = row.items.slice(start, first + WHOLE_TILES + SPARE_TILES).map((item, offset) => {
      const point = this.options.resumePoints.find(item.id);
      return {
        column: start + offset,
        title: item.title,
        image: item.image,
        badge: this.badgeOf(item),
        progress: point && point.position / point.duration,
        focused: hasFocus && index === this.focus && start + offset === column,
      };
    });
    return { index, title: row.title, first, tiles };
  }

  private heroView(): HeroModel {
    const { strings } = this.context;
    const { id, title, details, description = '', backdrop, image } = this.hero;
    const point = this.options.resumePoints.find(id);
    const left =
      point &&
      strings.get('timeLeft', { time: roughTime(point.duration - point.position, strings) });
    const badge = this.badgeOf(this.hero);
    return { title, details: joined(left, details), description, image: backdrop ?? image, badge };
  }

  private badgeOf(item: CatalogueItem): string | undefined {
    return item.live ? this.context.strings.get('live') : undefined;
  }
}
