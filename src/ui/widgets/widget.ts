import type { Drawing } from '../drawing/drawing';
import type { Pen } from '../drawing/pen';
import type { App } from '../shell/app';

/** The room that a widget has, and the means to fill it. */
export interface Place extends Pen {
  readonly app: App;
  readonly w: number;
  readonly h: number;
  /** Whether the focus is in this widget. */
  readonly focused: boolean;
}

/** A piece of a screen. It keeps its own state, and is asked to draw after every change. */
export interface Widget {
  draw(place: Place): Drawing;
}

/** Text, or a function that gives it at each drawing, for text that changes or is translated. */
export type Words = string | ((app: App) => string);

export function said(words: Words | undefined, app: App): string {
  return typeof words === 'function' ? words(app) : (words ?? '');
}
