import { Lightning } from '@lightningjs/sdk';
import type { Seconds } from '../../core/model/units';
import type { Theme } from '../config/theme';
import { DEFAULT_THEME } from '../config/theme';
import type { Target } from '../presenters/models';

type Placement = Pick<
  Lightning.Element.TemplateSpec,
  'x' | 'y' | 'w' | 'h' | 'mount' | 'mountX' | 'mountY' | 'alpha' | 'visible'
>;

const GLIDE: Seconds = 0.22;
const themes = new WeakMap<Lightning.Stage, Theme>();

/** Sets the theme of the views that are made on a stage from now on. */
export function useTheme(stage: Lightning.Stage, theme: Theme): void {
  themes.set(stage, theme);
}

/** Draws a model, and decides nothing. In a template, set `model`. */
export abstract class View<Model> extends Lightning.Component {
  /** What it means to point at this view, `across` (0 to 1) of its width. */
  target: ((across: number) => Target) | undefined;
  protected readonly theme = themes.get(this.stage) ?? DEFAULT_THEME;
  protected readonly colors = this.theme.colors;

  /** No model hides the view. */
  set model(model: Model | undefined) {
    this.setShown(model !== undefined);
    if (model !== undefined) this.render(model);
  }

  protected abstract render(model: Model): void;

  protected setShown(shown: boolean): void {
    this.visible = shown;
  }

  protected addChild<Child extends Lightning.Element>(
    child: Child,
    placement: Partial<Placement> = {},
  ): Child {
    this.childList.add(Object.assign(child, placement));
    return child;
  }

  /** Makes children once, to be used again and again. */
  protected addPool<Child extends Lightning.Element>(
    count: number,
    make: (index: number) => Child,
  ): Child[] {
    const pool: Child[] = [];
    for (let index = 0; index < count; index++) pool.push(this.addChild(make(index)));
    return pool;
  }
}

/** A view that fades in and out. */
export abstract class Overlay<Model> extends View<Model> {
  constructor(stage: Lightning.Stage) {
    super(stage);
    this.alpha = 0;
  }

  protected override setShown(shown: boolean): void {
    glide(this, 'alpha', shown ? 1 : 0);
  }
}

/** Eases out only, so that movement is at its fastest just after the key press. */
export function glide(
  element: Lightning.Element,
  property: 'x' | 'y' | 'alpha' | 'scale',
  value: number,
  duration = GLIDE,
): void {
  if (element.getSmooth(property, element[property]) === value) return;
  element.setSmooth(property, value, { duration, timingFunction: 'cubic-bezier(0.2,0.7,0.3,1)' });
}

/** Ends any glide, and forgets its target, which `glide` would otherwise take for the value. */
export function jump(
  element: Lightning.Element,
  property: 'x' | 'y' | 'alpha',
  value: number,
): void {
  element.transition(property).reset(value, 1);
  element[property] = value;
}
