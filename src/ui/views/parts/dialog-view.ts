import type { DialogModel } from '../../presenters/models';
import { SCREEN } from '../layout';
import { argb } from '../painting/shapes';
import { Overlay } from '../view';
import { BUTTON_HEIGHT, ButtonRow } from './button';
import { Panel } from './panel';
import { Label, rectangle } from './sprite';

const WIDTH = 1000;
const PADDING = 68;
const LEFT = (SCREEN.w - WIDTH) / 2;

export class DialogView extends Overlay<DialogModel> {
  private readonly shade = this.addChild(
    rectangle(this.stage, argb(this.colors.background, 0.75)),
    SCREEN,
  );
  private readonly panel = this.addChild(new Panel(this.stage), { x: LEFT });
  private readonly title = this.addLine({ size: 52, bold: true, color: this.colors.text });
  private readonly message = this.addLine({ size: 32, color: this.colors.text });
  private readonly smallPrint = this.addLine({ size: 26, color: this.colors.mutedText });
  private readonly buttons = this.addChild(new ButtonRow(this.stage), { x: LEFT + PADDING });

  protected render({ title, message, smallPrint, buttons }: DialogModel): void {
    this.title.write(title);
    this.message.write(message);
    this.smallPrint.write(smallPrint);
    this.buttons.model = buttons;

    const lines = [this.title, this.message, this.smallPrint].filter((line) => line.visible);
    const textHeight = lines.reduce((sum, line) => sum + line.h + 14, 0);
    const h = textHeight + 26 + BUTTON_HEIGHT + 2 * PADDING - 12;
    const top = Math.round((this.shade.h - h) / 2);
    let y = top + PADDING - 12;
    for (const line of lines) {
      line.y = y;
      y += line.h + 14;
    }
    this.buttons.y = y + 26;
    this.panel.y = top;
    this.panel.model = { w: WIDTH, h };
  }

  private addLine(style: { size: number; color: string; bold?: boolean }): Label {
    const label = new Label(this.stage, { ...style, width: WIDTH - 2 * PADDING, maxLines: 3 });
    return this.addChild(label, { x: LEFT + PADDING });
  }
}
