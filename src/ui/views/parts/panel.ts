import { rounded, withAlpha } from '../../painting/shapes';
import { View } from '../view';
import { Sprite } from './sprite';

/** The rounded sheet behind a dialog, a menu or a card. */
export class Panel extends View<{ readonly w: number; readonly h: number }> {
  private readonly plate = this.addChild(new Sprite(this.stage));

  protected render({ w, h }: { readonly w: number; readonly h: number }): void {
    this.plate.show(rounded(w, h, Math.min(28, h / 2), withAlpha(this.colors.surface, 0.97)));
  }
}
