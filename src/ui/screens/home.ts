import type { Cancel, Seconds } from '../../core/model/units';
import type {
  Catalogue,
  CatalogueItem,
  CatalogueRow,
  CatalogueSource,
  Page,
} from '../catalogue/catalogue';
import type { Drawing } from '../drawing/drawing';
import type { App, Screen } from '../shell/app';
import type { Scope } from '../shell/scope';
import { details } from '../widgets/details';
import { dialog } from '../widgets/dialog';
import { Pages } from '../widgets/pages';
import { row } from '../widgets/row';
import { vertical } from '../widgets/vertical';
import type { Place, Widget } from '../widgets/widget';

/** The hero waits this long, so that a run of presses draws it once. */
const HERO_DELAY: Seconds = 0.2;
const ROWS_TOP = 506;
const ROWS_AHEAD = 4;
const LOGO = 56;

/** A catalogue's rows, under the artwork of what has the focus. It is the app's own, unless given. */
export function homeScreen(source?: CatalogueSource): Screen {
  return (app) =>
    app.catalogue(source).then((catalogue) => {
      const hasAny =
        catalogue.more ?? catalogue.rows.some(({ items, more }) => more ?? items.length);
      return hasAny ? new Home(catalogue, app) : nothingYet(app);
    });
}

function nothingYet(app: App): Widget {
  const choices = [{ label: app.text('tryAgain'), run: () => app.reload() }];
  return dialog({ title: app.text('catalogueEmpty'), choices });
}

const asPage = ({ rows, more }: Catalogue): Page<CatalogueRow> => ({
  items: rows.filter(({ items, more }) => more ?? items.length),
  more: more && (() => more().then(asPage)),
});

class Home implements Widget {
  private readonly pages: Pages<CatalogueRow>;
  private readonly shelves: Widget[] = [];
  private continuing:
    { readonly points: unknown; readonly count: number; readonly rows: Widget[] } | undefined;
  private featured: CatalogueItem | undefined;
  private cancelFeature: Cancel | undefined;
  private shelfInFocus = 0;
  private readonly hero = details(() => this.featured ?? { title: '' }, { top: 142 });
  private readonly rows = vertical(() => [...this.continueWatching(), ...this.catalogueRows()]);

  constructor(
    catalogue: Catalogue,
    private readonly app: App,
  ) {
    this.pages = new Pages(asPage(catalogue), (page) => page as Page<CatalogueRow>);
  }

  draw(place: Place): Drawing {
    const { w, h, text, picture } = place;
    const { name, logo } = this.app.theme;
    this.pages.need(this.shelfInFocus + ROWS_AHEAD, this.app as Scope);
    const rows = this.rows.draw({ ...place, h: h - ROWS_TOP });
    this.featured ??= this.pages.entries[0]?.items[0];
    const children = [
      this.hero.draw(place),
      { ...picture(logo, LOGO, LOGO), y: 14 },
      { ...text(name, { size: 38, bold: true, width: 700 }), x: logo ? LOGO + 16 : 0, y: 16 },
      { ...rows, y: ROWS_TOP },
    ];
    return { w, h, children };
  }

  private catalogueRows(): Widget[] {
    for (const entry of this.pages.entries.slice(this.shelves.length)) {
      const { title, items, more, shape } = entry;
      const index = this.shelves.length;
      const onFocus = (item: CatalogueItem): void => this.feature(item, index);
      this.shelves.push(row({ title, items, more, shape, onFocus }));
    }
    return this.shelves;
  }

  private continueWatching(): Widget[] {
    const { app } = this;
    const { all: points } = app.resumePoints;
    const items = points
      .map(({ id }) => app.find(id))
      .filter((item): item is CatalogueItem => item !== undefined && !item.live);
    const { continuing } = this;
    if (continuing?.points === points && continuing.count === items.length) return continuing.rows;
    const shelf = row({
      items,
      title: () => app.text('continueWatching'),
      select: (item) => app.select(item),
      onFocus: (item) => this.feature(item, 0),
    });
    return (this.continuing = { points, count: items.length, rows: items.length ? [shelf] : [] })
      .rows;
  }

  private feature(item: CatalogueItem, shelf: number): void {
    this.shelfInFocus = shelf;
    this.featured ??= item;
    this.cancelFeature?.();
    if (item === this.featured) return;
    this.cancelFeature = this.app.after(HERO_DELAY, () => (this.featured = item));
  }
}
