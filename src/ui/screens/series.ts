import type { CatalogueItem } from '../catalogue/catalogue';
import { checkedPage } from '../catalogue/check-answers';
import type { Part } from '../drawing/part';
import { list, record } from '../json/fields';
import { drawButton } from '../looks/button';
import { joined, timeLeft } from '../presenters/wording';
import type { App, Screen } from '../shell/app';
import type { Scope } from '../shell/scope';
import { details, type Described } from '../widgets/details';
import { drawEmpty } from '../widgets/empty';
import { rowOf } from '../widgets/row';
import { tabs, type Section } from '../widgets/tabs';
import { Tiles } from '../widgets/tiles';
import { vertical } from '../widgets/vertical';
import type { Place, Widget, Words } from '../widgets/widget';
import { fetchFrom, pageOf, type Items, type Source } from './sources';

export interface Season<Item extends CatalogueItem = CatalogueItem> {
  readonly title: Words;
  /** In the order in which they are watched: all of them, or a page as a row has. */
  readonly episodes: Items<Item>;
}

interface Position {
  readonly season: number;
  readonly index: number;
}

const MOST_LOOKED_THROUGH = 200;
const CAPTION_HEIGHT = 44;
/** Clear of a title of two lines and a description of three, in a tall script. */
const CONTROLS_TOP = 380;
const noEpisodes = (app: App): string => app.text('series.empty');

/** A series' artwork and description, a button that goes on with it, and its episodes by season. */
export function seriesScreen(series: Described, seasons: Source<readonly Season[]>): Screen {
  return (app) =>
    fetchFrom(seasons, 'seasons', app).then((answer) => {
      const all = list(answer, 'seasons').map((one, index) => record(one, `seasons[${index}]`));
      return new Series(series, all as unknown as Season[], app as Scope);
    });
}

class Series implements Widget {
  private readonly seasons: readonly Tiles[];
  private readonly header: Widget;
  private readonly sections: readonly Section[];
  private readonly controls = vertical(
    [{ draw: (place) => this.drawMainButton(place) }, { draw: (place) => this.drawSeasons(place) }],
    { gap: 36 },
  );
  private tabs: Widget | undefined;
  private next: Position | undefined;
  private isBrowsing = false;

  constructor(
    private readonly series: Described,
    seasons: readonly Season[],
    private readonly app: Scope,
  ) {
    this.seasons = seasons.map(({ episodes }, index) => {
      const page = checkedPage(pageOf(episodes), `seasons[${index}].episodes`, app.host.warn);
      const select = (episode: CatalogueItem): void => this.play(episode);
      const tiles = new Tiles('episodes', { ...page, select }, { marksWatched: true });
      tiles.need(0, app);
      return tiles;
    });
    this.sections = seasons.map(({ title }, index) => ({
      title: typeof title === 'function' ? title : String(title ?? index + 1),
      screen: captioned(this.seasons[index] as Tiles),
    }));
    this.header = details(series, { top: 0 });
  }

  draw(place: Place): Part {
    this.follow(this.upNext());
    const header = this.header.draw(place);
    const y = CONTROLS_TOP;
    return {
      w: place.w,
      h: place.h,
      spoken: this.series.title,
      children: [header, { ...this.controls.draw({ ...place, h: place.h - y }), y }],
    };
  }

  /** Turns to the main button's episode as that changes, unless the viewer is among the others. */
  private follow(next: Position | undefined): void {
    const before = this.next;
    this.next = next;
    const isSame = next?.season === before?.season && next?.index === before?.index;
    if (this.tabs && (isSame || this.isBrowsing)) return;
    const { season = 0, index = 0 } = next ?? {};
    this.seasons[season]?.moveTo(index);
    this.tabs = tabs(this.sections, { start: season });
  }

  private drawSeasons(place: Place): Part {
    this.isBrowsing ||= place.focused;
    return (this.sections.length > 0 && this.tabs?.draw(place)) || {};
  }

  /** The last that was watched, or the one after it if that was finished. Its page may be to come. */
  private upNext(): Position | undefined {
    const { resumePoints } = this.app;
    let last = { season: 0, index: 0, age: Infinity };
    this.seasons.forEach(({ items }, season) =>
      items.forEach(({ id }, index) => {
        const age = resumePoints.watched.indexOf(id);
        if (age < 0 || age >= last.age) return;
        last = { season, index: resumePoints.find(id) ? index : index + 1, age };
      }),
    );
    if (resumePoints.watched.length > 0 && last.age > 0) this.lookFurther();
    return this.firstFrom(last.season, last.index) ?? this.firstFrom(0, 0);
  }

  /** What the viewer watched last may be on a page that has yet to come. */
  private lookFurther(): void {
    const known = this.seasons.reduce((sum, { items }) => sum + items.length, 0);
    const tiles = this.seasons.find(({ isWhole }) => !isWhole);
    if (known < MOST_LOOKED_THROUGH) tiles?.need(tiles.items.length + 1, this.app);
  }

  private firstFrom(season: number, index: number): Position | undefined {
    const tiles = this.seasons[season];
    if (!tiles) return undefined;
    tiles.need(index + 1, this.app);
    return tiles.items[index] || !tiles.isWhole ? { season, index } : this.firstFrom(season + 1, 0);
  }

  /** Next up goes on into the next season, but never over episodes that have yet to load. */
  private play(episode: CatalogueItem, from?: number): void {
    let among: CatalogueItem[] = [];
    for (const { items, isWhole } of this.seasons) {
      among = among.concat(items);
      if (isWhole) continue;
      if (among.includes(episode)) break;
      among = [];
    }
    this.app.play(episode, { from, among });
  }

  private drawMainButton(place: Place): Part {
    const { app, focused, colors, text } = place;
    const { next } = this;
    this.isBrowsing &&= !focused;
    if (!next) return this.seasons.length ? {} : drawEmpty(noEpisodes, place);
    const item = this.seasons[next.season]?.items[next.index];
    const point = item && app.resumePoints.find(item.id);
    const label = item
      ? app.text(point ? 'series.resume' : 'series.play', { title: item.title })
      : app.text('loading');
    const button = drawButton({ label, focused }, place, 780);
    const left = point && timeLeft(point, app);
    const note = text(left, { size: 28, bold: true, color: colors.mutedText, width: 400 });
    return {
      ...button,
      item,
      spoken: joined(label, left),
      select: () => item && this.play(item, point?.position),
      children: [...(button.children ?? []), { ...note, x: button.w + 28, y: 19 }],
    };
  }
}

/** A season's row, over a few words on the episode that has the focus. */
function captioned(tiles: Tiles): Widget {
  const row = rowOf(tiles, { empty: noEpisodes });
  return {
    draw(place): Part {
      const { app, colors, text, w } = place;
      const part = row.draw(place);
      const episode = place.focused ? tiles.items[tiles.index] : undefined;
      const point = episode && app.resumePoints.find(episode.id);
      const isWatched = episode && app.resumePoints.watched.includes(episode.id);
      const progress = point ? timeLeft(point, app) : isWatched ? app.text('series.watched') : '';
      const look = { size: 28, bold: true, color: colors.mutedText, width: w / 2 };
      const byline = text(joined(progress, episode?.details), look);
      const x = byline.w && byline.w + 28;
      const description = text(episode?.description, { size: 28, width: w - x });
      const y = (part.h ?? 0) + 24;
      return {
        w,
        h: y + CAPTION_HEIGHT,
        spoken: progress,
        children: [part, { ...byline, y }, { ...description, x, y }],
      };
    },
  };
}
