import type { Cancel, Seconds } from '../../core/model/units';
import type { TileShape } from '../catalogue/catalogue';
import { checkedPage } from '../catalogue/check-answers';
import type { Part } from '../drawing/part';
import { TILE_GAP } from '../looks/tile';
import { failureQuestion } from '../presenters/questions';
import type { App, Screen } from '../shell/app';
import type { AppError } from '../shell/hooks';
import type { Scope } from '../shell/scope';
import { dialog } from '../widgets/dialog';
import { gridOf } from '../widgets/grid';
import { horizontal } from '../widgets/horizontal';
import { keyboard } from '../widgets/keyboard';
import { Tiles } from '../widgets/tiles';
import { Wait } from '../widgets/wait';
import type { Place, Widget } from '../widgets/widget';
import { pageOf, type Items, type Later } from './sources';

type Search = (text: string, app: App) => Later<Items>;

/** Longer than the gap between two keys of a real keyboard. */
const TYPING_PAUSE: Seconds = 0.3;
const ACROSS = 3;
const TOP = 40;
const HEADING_HEIGHT = 94;

/** A keyboard, beside what `search` finds as the viewer types. */
export function searchScreen(search: Search, options: { readonly shape?: TileShape } = {}): Screen {
  return (app) => {
    const results = new Results(search, options.shape ?? 'landscape', app as Scope);
    const keys = keyboard({
      hint: () => app.text('search.hint'),
      onChange: (text) => results.follow(text.trim()),
    });
    const both = horizontal([keys, results], { gap: 64 });
    return {
      draw: (place) => ({
        w: place.w,
        h: place.h,
        children: [{ ...both.draw({ ...place, h: place.h - TOP }), y: TOP }],
      }),
    };
  };
}

class Results implements Widget {
  private text = '';
  private width = 0;
  /** The last answer stays until the next has come, so that typing does not make it flicker. */
  private shown: Widget | undefined;
  /** The one search whose answer is wanted. */
  private awaited: object | undefined;
  private cancelPause: Cancel | undefined;
  private readonly wait = new Wait();

  constructor(
    private readonly search: Search,
    private readonly shape: TileShape,
    private readonly app: Scope,
  ) {}

  follow(text: string): void {
    if (text === this.text) return;
    this.text = text;
    this.cancelPause?.();
    this.awaited = undefined;
    if (text) this.cancelPause = this.app.after(TYPING_PAUSE, () => this.ask());
    else this.shown = undefined;
  }

  draw(place: Place): Part {
    const { w, h } = place;
    this.width = w;
    const spinner = this.wait.draw(!!this.awaited, { ...place, h: h / 2 });
    const shown = this.shown?.draw(place) ?? drawWords(this.app.text('search.invitation'), place);
    return {
      w,
      h,
      children: [
        { alpha: spinner ? 0.35 : 1, motion: 'glide', children: [shown] },
        spinner && { ...spinner, reads: this.app.text('loading') },
      ],
    };
  }

  private ask(): void {
    const { app, text } = this;
    const search = (this.awaited = {});
    const show = (widget: Widget): void => {
      if (search !== this.awaited) return;
      this.shown = widget;
      this.awaited = undefined;
      app.redraw();
    };
    app
      .call('search', () => this.search(text, app))
      .then((answer) => this.found(text, answer))
      .then(show, (error: AppError) => {
        app.warn(error);
        const question = failureQuestion(error, 'search.failed', app, () => this.ask());
        // Beside the keyboard, a way out of the whole app would be out of place.
        const choices = question.choices.filter(({ label }) => label !== app.text('exit'));
        show(dialog(choices.length ? { ...question, choices } : question, false));
      });
  }

  private found(text: string, answer: Items): Widget {
    const { app, shape } = this;
    // At their usual size, only two would fit beside the keyboard.
    const w = Math.floor((this.width + TILE_GAP) / ACROSS) - TILE_GAP;
    const artwork = shape === 'landscape' ? { w, h: Math.round((w * 9) / 16) } : undefined;
    const page = checkedPage(pageOf(answer), 'search', app.host.warn);
    const tiles = new Tiles('search', { ...page, shape }, { artwork });
    const grid = gridOf(tiles, '');
    return {
      draw(place): Part {
        const lines = grid.draw({ ...place, h: place.h - HEADING_HEIGHT });
        const words = app.text(tiles.isEmpty ? 'search.nothing' : 'search.results', { text });
        const children = [drawWords(words, place), { ...lines, y: HEADING_HEIGHT }];
        return { children: [{ key: text, children }] };
      },
    };
  }
}

/** Level with the keyboard's field. */
function drawWords(reads: string, { colors, text, w }: Place): Part {
  return { ...text(reads, { size: 36, color: colors.mutedText, width: w }), y: 17, reads };
}
