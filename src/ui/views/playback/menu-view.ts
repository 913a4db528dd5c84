import type { MenuColumnModel, OptionModel } from '../../presenters/models';
import { OPTIONS_AT_ONCE } from '../../presenters/playback/menu';
import { SAFE } from '../layout';
import { icon } from '../../painting/icons';
import { rounded } from '../../painting/shapes';
import { Panel } from '../parts/panel';
import { Label, Sprite } from '../parts/sprite';
import { Overlay, View } from '../view';

const OPTION = { w: 400, h: 64 };
const PADDING = 40;
const COLUMN_PITCH = OPTION.w + 16;
const OPTIONS_TOP = 62;
const LABEL_X = 62;

/** The menu is only as tall as its longest column. */
export function menuTop(columns: readonly MenuColumnModel[]): number {
  const rows = Math.max(...columns.map(({ options }) => options.length));
  return SAFE.bottom - (OPTIONS_TOP + rows * OPTION.h + 2 * PADDING);
}

class Option extends View<OptionModel> {
  private readonly plain = { size: 30, color: this.colors.text, width: OPTION.w - 80 };
  private readonly inverse = { ...this.plain, color: this.colors.background };
  private readonly plate = this.addChild(
    new Sprite(this.stage, rounded(OPTION.w, OPTION.h, 16, this.colors.text)),
  );
  private readonly tick = this.addChild(new Sprite(this.stage), { x: 16, y: 14 });
  private readonly label = this.addChild(new Label(this.stage, this.plain), { x: LABEL_X, y: 11 });

  protected render({ label, selected, focused }: OptionModel): void {
    this.patch(OPTION);
    this.label.write(label, focused ? this.inverse : this.plain);
    this.tick.show(icon('tick', 36, focused ? this.colors.background : this.colors.accent));
    this.tick.visible = selected;
    this.plate.marksFocus = true;
    this.plate.visible = focused;
  }
}

class Column extends View<MenuColumnModel & { readonly column: number }> {
  private readonly title = this.addChild(
    new Label(this.stage, { size: 26, bold: true, color: this.colors.mutedText, width: 300 }),
    { x: LABEL_X, y: 4 },
  );
  private readonly above = this.addChild(
    new Sprite(this.stage, icon('up', 32, this.colors.mutedText)),
    { x: OPTION.w - 52, y: OPTIONS_TOP - 34 },
  );
  private readonly below = this.addChild(
    new Sprite(this.stage, icon('down', 32, this.colors.mutedText)),
    { x: OPTION.w - 52, y: OPTIONS_TOP + OPTIONS_AT_ONCE * OPTION.h },
  );
  private readonly options = this.addPool(OPTIONS_AT_ONCE, () => new Option(this.stage));

  protected render(model: MenuColumnModel & { readonly column: number }): void {
    this.title.write(model.title);
    this.above.visible = model.moreAbove;
    this.below.visible = model.moreBelow;
    this.options.forEach((view, slot) => {
      const option = model.options[slot];
      view.model = option;
      view.y = OPTIONS_TOP + slot * OPTION.h;
      view.target =
        option && (() => ({ kind: 'option', column: model.column, index: option.index }));
    });
  }
}

export class MenuView extends Overlay<readonly MenuColumnModel[]> {
  private readonly panel = this.addChild(new Panel(this.stage));
  private readonly columns: Column[] = [];

  protected render(models: readonly MenuColumnModel[]): void {
    while (this.columns.length < models.length) {
      this.columns.push(this.addChild(new Column(this.stage)));
    }
    const w = (models.length - 1) * COLUMN_PITCH + OPTION.w + 2 * PADDING;
    const left = SAFE.right - w;
    const top = menuTop(models);
    this.panel.patch({ x: left, y: top });
    this.panel.model = { w, h: SAFE.bottom - top };
    this.columns.forEach((view, column) => {
      const model = models[column];
      view.model = model && { ...model, column };
      view.patch({ x: left + PADDING + column * COLUMN_PITCH, y: top + PADDING });
    });
  }
}
