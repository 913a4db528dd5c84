import { Lightning } from '@lightningjs/sdk';
import type { Theme } from '../config/theme';
import { DEFAULT_THEME } from '../config/theme';
import type { Target } from '../presenters/models';
import { glide } from './motion';

type Placement = Pick<
  Lightning.Element.TemplateSpec,
  'x' | 'y' | 'w' | 'h' | 'mount' | 'mountX' | 'mountY' | 'alpha' | 'visible'
>;

const themes = new WeakMap<Lightning.Stage, Theme>();

/** Sets the theme of the views that are made on a stage from now on. */
export function useTheme(stage: Lightning.Stage, theme: Theme): void {
  themes.set(stage, theme);
}

export function themeOf(stage: Lightning.Stage): Theme {
  return themes.get(stage) ?? DEFAULT_THEME;
}

/** Draws a model, and decides nothing. In a template, set `model`. */
export abstract class View<Model> extends Lightning.Component {
  /** What it means to point at this view, `across` (0 to 1) of its width. */
  target: ((across: number) => Target) | undefined;
  protected readonly theme = themeOf(this.stage);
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
