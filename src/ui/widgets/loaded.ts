import type { Part } from '../drawing/part';
import { failureQuestion } from '../presenters/questions';
import type { App, Screen, ScreenComponent } from '../shell/app';
import { hookError } from '../shell/hook-error';
import type { Scope } from '../shell/scope';
import { dialog } from './dialog';
import { guestWidget } from './guest';
import { Kept } from './kept';
import type { ListedPlace } from './members';
import { Wait } from './wait';
import type { Widget } from './widget';

const LOADING_HEIGHT = 260;

/**
 * Shows a screen in its place: a spinner while it loads, and Try again if it fails. Made inside a
 * list function, it stays the same one from drawing to drawing, until its `key` changes.
 */
export function loaded(screen: Screen, key: string | number = ''): Widget {
  // A closure is new each time, but its source is not.
  const name = (): string => `${key} ${typeof screen === 'function' ? String(screen) : ''}`;
  return Kept.orNew(name, () => new Loaded(screen, false));
}

export class Loaded implements Widget {
  /** Whether it has loaded, and not failed. */
  isReady = false;
  private app: Scope | undefined;
  private content: Widget | undefined;
  private readonly wait = new Wait();
  private language = '';
  private drawnAt = 0;
  private isListed: ListedPlace['isListed'];

  /** `fills` is for one that has the whole height to itself. */
  constructor(
    private readonly screen: Screen,
    private readonly fills: boolean,
  ) {}

  load(parent: Scope): Scope {
    this.app?.close();
    this.wait.end();
    this.content = undefined;
    const app = (this.app = parent.child({
      reload: () => this.load(parent),
      isWanted: () => this.isListed?.() ?? true,
    }));
    this.language = app.language;
    this.isReady = false;
    this.show(this.screen, app);
    return app;
  }

  draw(outer: ListedPlace): Part {
    this.isListed = outer.isListed;
    const frame = (outer.app as Scope).host.frame();
    const isStale =
      this.content && outer.app.language !== this.language && this.drawnAt < frame - 1;
    const app = this.app?.isOpen && !isStale ? this.app : this.load(outer.app as Scope);
    const place = { ...outer, app };
    this.drawnAt = frame;
    if (!this.content) {
      const h = this.fills ? place.h : LOADING_HEIGHT;
      const spinner = this.wait.draw(true, { ...place, h });
      return { w: place.w, h, children: [spinner && { ...spinner, reads: app.text('loading') }] };
    }
    try {
      const part = this.content.draw(place);
      checkDrawing(part);
      return { w: part.w, h: part.h, children: [{ key: 'content', children: [part] }] };
    } catch (thrown) {
      return this.fail(thrown, app).draw(place);
    }
  }

  private show(screen: unknown, app: Scope): void {
    if (!app.isOpen) return;
    const failed = (thrown: unknown): void => void (app.isOpen && this.fail(thrown, app));
    try {
      if (isA(screen, 'draw')) this.use(screen as Widget);
      else if (isA(screen, 'then'))
        app.call('screen', () => screen).then((later) => this.show(later, app), failed);
      else if (isComponent(screen)) this.use(guestWidget({ type: screen, app, failed }));
      else if (typeof screen === 'function') this.show((screen as (app: App) => unknown)(app), app);
      else throw new Error('it must give a widget or a Lightning component');
    } catch (thrown) {
      failed(thrown);
    }
    app.redraw();
  }

  private use(content: Widget): void {
    this.content = content;
    this.isReady = true;
    this.wait.end();
  }

  private fail(thrown: unknown, app: Scope): Widget {
    const error = hookError('screen', thrown);
    const title = error.message.startsWith('catalogue') ? 'catalogueFailed' : 'screenFailed';
    app.warn(error);
    app.redraw();
    this.wait.end();
    return (this.content = dialog(
      failureQuestion(error, title, app, () => app.reload()),
      this.fills,
    ));
  }
}

function checkDrawing({ children = [] }: Part): void {
  const isList: boolean = Array.isArray(children);
  if (!isList) throw new Error('children must be a list');
  for (const child of children) if (child) checkDrawing(child);
}

function isA(value: unknown, method: 'draw' | 'then'): boolean {
  return typeof (value as Record<string, unknown> | undefined)?.[method] === 'function';
}

function isComponent(value: unknown): value is ScreenComponent {
  return !!(value as { prototype?: { isComponent?: boolean } } | undefined)?.prototype?.isComponent;
}

export const isScreen = (value: unknown): value is Screen =>
  typeof value === 'function' || isA(value, 'draw');
