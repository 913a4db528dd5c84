import type { Lightning } from '@lightningjs/sdk';
import type { ButtonModel } from '../../presenters/models';
import { icon } from '../../painting/icons';
import { rounded, withAlpha } from '../../painting/shapes';
import { View } from '../view';
import { Label, Sprite } from './sprite';

export const BUTTON_HEIGHT = 76;
const ICON_SIZE = 42;
const PADDING = 38;
const GAP = 18;

/** A pill with words, or a disc with an icon that is named under it while it has the focus. */
export class Button extends View<ButtonModel> {
  private readonly plain = { size: 30, bold: true, color: this.colors.text, width: 400 };
  private readonly inverse = { ...this.plain, color: this.colors.background };
  private readonly hint = { ...this.plain, size: 24 };
  private readonly plate = this.addChild(new Sprite(this.stage));
  private readonly glyph = this.addChild(new Sprite(this.stage), { x: 17, y: 17 });
  private readonly label = this.addChild(new Label(this.stage, this.plain));

  protected render({ label, icon: iconName, focused }: ButtonModel): void {
    const { text, background } = this.colors;
    this.glyph.visible = iconName !== undefined;
    if (iconName) {
      this.glyph.show(icon(iconName, ICON_SIZE, focused ? background : text));
      this.label.write(focused ? label : '', this.hint);
    } else {
      this.label.write(label, focused ? this.inverse : this.plain);
    }
    this.w = iconName ? BUTTON_HEIGHT : this.label.w + 2 * PADDING;
    this.h = BUTTON_HEIGHT;
    this.label.x = Math.round((this.w - this.label.w) / 2);
    this.label.y = iconName ? BUTTON_HEIGHT + 8 : 17;
    this.plate.show(rounded(this.w, this.h, this.h / 2, withAlpha(text, focused ? 1 : 0.16)));
    this.plate.marksFocus = focused;
  }
}

/** Buttons side by side. The pointer knows them by `kind`, counting from `firstIndex`. */
export class ButtonRow extends View<readonly ButtonModel[]> {
  firstIndex = 0;
  private readonly buttons: Button[] = [];

  constructor(
    stage: Lightning.Stage,
    private readonly kind: 'control' | 'choice' = 'choice',
  ) {
    super(stage);
  }

  protected render(models: readonly ButtonModel[]): void {
    while (this.buttons.length < models.length) this.buttons.push(this.createButton());
    let x = 0;
    this.buttons.forEach((button, index) => {
      button.model = models[index];
      button.x = x;
      if (button.visible) x += button.w + GAP;
    });
    this.w = x - GAP;
  }

  private createButton(): Button {
    const index = this.buttons.length;
    const button = this.addChild(new Button(this.stage));
    button.target = () => ({ kind: this.kind, index: this.firstIndex + index });
    return button;
  }
}
