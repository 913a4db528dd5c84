import { clamp, type Cancel, type Seconds } from '../../../core/model/units';
import type { KeyPress, RemoteKey } from '../../../core/ports/keys';
import type { Catalogue, CatalogueItem, Page } from '../../catalogue/catalogue';
import { checkedPage } from '../../catalogue/check-answers';
import type { Part } from '../../drawing/part';
import type { Screen } from '../../shell/app';
import type { Scope } from '../../shell/scope';
import { drawEmpty } from '../../widgets/empty';
import { Pages } from '../../widgets/pages';
import type { Place, Widget } from '../../widgets/widget';
import { fetchFrom, pageOf, type Items, type Source } from '../sources';
import { cellsOf, dayName, holds, type Cell } from './cells';
import { Days } from './days';
import { drawCell, drawChannel, drawDetails, drawNowLine, drawRuler } from './look';
import { ROW, RULER_HEIGHT, whenAndWhere } from './look';
import { SLOT, Viewport } from './viewport';

/** Whole days on each side of today. Each is 7, unless given. */
export interface GuideOptions {
  readonly daysBack?: number;
  readonly daysAhead?: number;
}

const DAYS_TOP = 244;
const RULER_TOP = 320;
const GRID_TOP = RULER_TOP + RULER_HEIGHT + 8;
/** Longer than the gap between the repeats of a held key. */
const REST: Seconds = 0.25;
const TICK: Seconds = 20;
/** Asked for on each side, so that the next step finds it there. */
const MARGIN = 2 * SLOT;

/** A grid of channels and time. The channels are the catalogue's live items, unless given. */
export function guideScreen(channels?: Source<Items>, options: GuideOptions = {}): Screen {
  const { daysBack = 7, daysAhead = 7 } = options;
  if (![daysBack, daysAhead].every((days) => Number.isInteger(days) && days >= 0))
    throw new Error('guideScreen: daysBack and daysAhead must be whole numbers, 0 or more.');
  return (app) =>
    (channels ? fetchFrom(channels, 'channels', app) : app.catalogue().then(channelsIn)).then(
      (answer) => new Guide(answer, new Viewport(daysBack, daysAhead), app as Scope),
    );
}

/** Each once. A row is paged on only if it has a channel, since one of films may have no end. */
function channelsIn(catalogue: Catalogue): Page {
  const seen = new Set<string>();
  const isNew = ({ id, live }: CatalogueItem): boolean => !!live && !seen.has(id) && !!seen.add(id);
  function from(rows: readonly Page[], moreRows: Catalogue['more']): Page {
    const end = rows.findIndex(({ items, more }) => more && items.some(({ live }) => live));
    const taken = end < 0 ? rows : rows.slice(0, end + 1);
    const items = ([] as CatalogueItem[]).concat(...taken.map((row) => row.items.filter(isNew)));
    const nextPage = rows[end]?.more;
    const more = nextPage
      ? () => nextPage().then((page) => from([page, ...rows.slice(end + 1)], moreRows))
      : moreRows && (() => moreRows().then((next) => from(next.rows, next.more)));
    return { items, more };
  }
  return from(catalogue.rows, catalogue.more);
}

class Guide implements Widget {
  private readonly channels: Pages<CatalogueItem>;
  private readonly days: Days;
  private row = 0;
  private top = 0;
  /** The key that is being held. What it rushes past is not asked for. */
  private held: RemoteKey | undefined;
  private cancelRest: Cancel | undefined;
  private cancelTick: Cancel | undefined;

  constructor(
    channels: Items,
    private readonly viewport: Viewport,
    private readonly app: Scope,
  ) {
    const read = (page: unknown): Page => checkedPage(page, 'channels', app.host.warn);
    this.channels = new Pages(read(pageOf(channels)), read);
    this.days = new Days(viewport);
  }

  draw(place: Place): Part {
    const { app, viewport, days, channels } = this;
    const { w, h } = place;
    const count = Math.max(1, Math.floor((h - GRID_TOP) / ROW.pitch));
    channels.need(this.row + 3 * count, app);
    const channel = channels.entries[this.row];
    if (!channel) return drawEmpty(app.text(channels.isWhole ? 'guide.empty' : 'loading'), place);

    // Set only by a drawing, so that it stops while the guide is out of sight.
    this.cancelTick ??= app.after(TICK, () => (this.cancelTick = undefined));
    viewport.update(+app.now());
    this.top = clamp(this.top, this.row - count + 1, this.row);
    this.askAround(count);
    const cell = this.focusedCell();
    const rows: Part[] = [];
    const end = Math.min(channels.entries.length, this.top + count + 1);
    for (let row = Math.max(0, this.top - 1); row < end; row++) {
      const isInView = row >= this.top && row < this.top + count;
      rows.push({ ...this.drawRow(row, place), alpha: isInView ? 1 : 0 });
    }
    const height = Math.min(count, channels.entries.length) * ROW.pitch;
    const nowLine = drawNowLine(viewport, height, place);
    const bar = days.draw(place);
    const grid: Part = {
      w,
      y: GRID_TOP - this.top * ROW.pitch,
      motion: 'glide',
      press: (press) => this.noting(press, this.move(press, count)),
      children: rows,
    };
    return {
      w,
      h,
      toTop: () => days.enter(),
      press: (press) => this.noting(press, this.changeDay(press)),
      children: [
        // A held key would have a title laid out and a picture fetched at each step.
        this.held ? this.drawPassing(place) : drawDetails(channel, cell, viewport.now, place),
        { ...bar, y: DAYS_TOP, press: (press) => this.noting(press, !!bar.press?.(press)) },
        { ...drawRuler(viewport, place), y: RULER_TOP },
        // Under the cells, so that it never strikes through the one that has the focus.
        nowLine && { ...nowLine, y: GRID_TOP - 6 },
        grid,
      ],
    };
  }

  private drawPassing({ text, w }: Place): Part {
    return {
      children: [text(dayName(this.viewport.at, this.app), { size: 52, bold: true, width: w })],
    };
  }

  /** The focus's channel first, since only a few are asked for at once. */
  private askAround(count: number): void {
    const { app, viewport, held, row, top } = this;
    const ask = (channel: CatalogueItem | undefined): unknown =>
      channel &&
      app.programmes(channel, new Date(viewport.start - MARGIN), new Date(viewport.end + MARGIN));
    const isAlongRow = (held === 'left' || held === 'right') && this.days.highlighted === undefined;
    if (!held || isAlongRow) ask(this.channels.entries[row]);
    if (held) return;
    for (let near = top; near <= top + count; near++) ask(this.channels.entries[near]);
    ask(this.channels.entries[top - 1]);
  }

  private cellsIn(row: number): Cell[] {
    const { app, viewport } = this;
    const channel = this.channels.entries[row] as CatalogueItem;
    const known = app.host.schedule.known(
      channel,
      new Date(viewport.start),
      new Date(viewport.end - 1),
    );
    return cellsOf(app.host.hooks.schedule ? known : { ...known, isWhole: true }, viewport, app);
  }

  private focusedCell(): Cell {
    return this.cellsIn(this.row).find((cell) => holds(cell, this.viewport.at)) as Cell;
  }

  private drawRow(row: number, place: Place): Part {
    const { app, viewport, days } = this;
    const channel = this.channels.entries[row] as CatalogueItem;
    const hasFocus = place.focused && days.highlighted === undefined && row === this.row;
    const cells = this.cellsIn(row).map((cell): Part => {
      const focused = hasFocus && holds(cell, viewport.at);
      return {
        ...drawCell(cell, viewport, { ...place, focused }),
        key: cell.start,
        spoken: focused ? `${cell.title}, ${whenAndWhere(channel, cell, app)}` : undefined,
        item: holds(cell, viewport.now) ? channel : undefined,
        point: () => {
          [this.row, days.highlighted] = [row, undefined];
          viewport.rest(cell);
        },
        select: () => this.choose(channel, cell),
      };
    });
    const name: Part = {
      ...drawChannel(channel, row, row === this.row, place),
      label: channel.title,
      click: () => {
        this.tune(channel);
        return true;
      },
    };
    return {
      key: row,
      w: place.w,
      y: row * ROW.pitch,
      motion: 'glide',
      children: [name, { children: cells }],
    };
  }

  private move({ key }: KeyPress, count: number): boolean {
    const { viewport, row } = this;
    if (key === 'left' || key === 'right') {
      const moved = viewport.leave(this.focusedCell(), key === 'left' ? -1 : 1);
      const cell = this.focusedCell();
      if (moved && cell.programme) viewport.rest(cell);
      return moved;
    }
    const steps: Partial<Record<RemoteKey, number>> = {
      up: -1,
      down: 1,
      channelUp: -count,
      channelDown: count,
    };
    this.row = clamp(row + (steps[key] ?? 0), 0, this.channels.entries.length - 1);
    return this.row !== row || (key === 'up' && this.days.enter());
  }

  private changeDay({ key }: KeyPress): boolean {
    const step = key === 'rewind' ? -1 : key === 'fastForward' ? 1 : 0;
    if (step) this.days.go(this.viewport.day + step);
    return !!step;
  }

  private noting({ key, repeat }: KeyPress, moved: boolean): boolean {
    if (!moved) return false;
    this.cancelRest?.();
    this.held = repeat ? key : undefined;
    if (repeat) this.cancelRest = this.app.after(REST, () => (this.held = undefined));
    return true;
  }

  private choose(channel: CatalogueItem, cell: Cell): void {
    const { app } = this;
    const { programme } = cell;
    const now = +app.now();
    if (holds(cell, now)) return this.tune(channel);
    if (!programme) return app.toast(cell.title);
    const { start, catchUp } = programme;
    if (+start > now)
      app.toast(app.text('guide.toCome', { time: app.time(start), day: app.date(start) }));
    else if (catchUp) app.play(catchUp);
    else this.tune(channel, start);
  }

  private tune(channel: CatalogueItem, at?: Date): void {
    this.app.play(channel, { at, among: this.channels.entries });
  }
}
