import type { Platform } from '../../core/ports/platform';
import { SAFE, SCREEN } from '../drawing/layout';
import type { Part } from '../drawing/part';
import type { Pen } from '../drawing/pen';
import { drawShade } from '../looks/dialog';
import { exitQuestion } from '../presenters/questions';
import { dialog } from '../widgets/dialog';
import { Loaded } from '../widgets/loaded';
import type { Screen } from './app';
import { Scope, type Entry, type Host, type Screens } from './scope';

interface Open extends Entry {
  readonly id: number;
  readonly content: Loaded;
  readonly app: Scope;
  readonly closed?: (result: unknown) => void;
}

const ROOM = { w: SAFE.w, h: SAFE.bottom - SAFE.top };

/** The stack of open screens and dialogs. The last has the keys, and the first is never closed. */
export class Navigator implements Screens {
  private stack: readonly Open[] = [];
  private opened = 0;

  constructor(
    private readonly platform: Pick<Platform, 'confirmsExit' | 'exit'>,
    private readonly host: Host,
  ) {}

  get first(): Scope {
    return (this.stack[0] as Open).app;
  }

  /** Whether the first screen has loaded. */
  get hasBegun(): boolean {
    return (this.stack[0] as Open).content.isReady;
  }

  get top(): Scope {
    return this.last.app;
  }

  get showsDialog(): boolean {
    return this.last.kind === 'dialog';
  }

  /** The player's screen, if it is open. */
  get player(): Scope | undefined {
    return this.stack.find(({ kind }) => kind === 'player')?.app;
  }

  depthOf(entry: Entry): number {
    return this.stack.indexOf(entry as Open);
  }

  open(screen: Screen, kind: Entry['kind'], closed?: (result: unknown) => void): void {
    const entry = { id: this.opened++, kind, closed, content: new Loaded(screen, true) };
    const open = Object.assign(entry, { app: new Scope(this.host, this, entry) });
    this.stack = this.stack.concat(open);
    open.content.load(open.app);
  }

  replace(entry: Entry, screen: Screen): void {
    const { kind, closed } = entry as Open;
    // Whoever opened a screen waits for its replacement. The player must be stopped at once.
    this.closeFrom(this.depthOf(entry) + (kind === 'player' ? 0 : 1));
    this.stack = this.stack.filter((other) => other !== entry);
    this.open(screen, 'screen', kind === 'player' ? undefined : closed);
  }

  back(entry: Entry, result: unknown): void {
    const depth = this.depthOf(entry);
    if (depth > 0) return this.closeFrom(depth, result);
    const exit = (): void => {
      this.closeFrom(1);
      this.platform.exit();
    };
    if (this.platform.confirmsExit) this.open((app) => dialog(exitQuestion(app, exit)), 'dialog');
    else exit();
  }

  /** Closes whatever is open over a screen. */
  uncover(app: Scope): void {
    this.closeFrom(this.stack.findIndex((open) => open.app === app) + 1 || Infinity);
  }

  draw(pen: Pen): { readonly layers: (Part | false)[]; readonly top: Part } {
    const { last } = this;
    const beneath = this.stack.filter(({ kind }) => kind !== 'dialog').pop() as Open;
    const layerOf = (open: Open): Part => {
      const part = open.content.draw({ ...pen, ...ROOM, app: open.app, focused: open === last });
      return { key: open.id, x: SAFE.left, y: SAFE.top, ...ROOM, children: [part] };
    };
    const screen = layerOf(beneath);
    const top = last === beneath ? screen : layerOf(last);
    const layers = [
      beneath.kind !== 'player' && { ...SCREEN, fill: pen.colors.background },
      { ...SCREEN, children: [screen] },
      top !== screen && ({ ...SCREEN, motion: 'fade', children: [drawShade(pen), top] } as Part),
    ];
    return { layers, top };
  }

  private get last(): Open {
    return this.stack[this.stack.length - 1] as Open;
  }

  private closeFrom(depth: number, result?: unknown): void {
    const closing = this.stack.slice(depth).reverse();
    this.stack = this.stack.slice(0, depth);
    closing.forEach(({ closed }, index) =>
      closed?.(index === closing.length - 1 ? result : undefined),
    );
    this.host.changed();
  }
}
