import type { DialogModel } from '../../presenters/models';
import { SCREEN } from '../layout';
import { argb } from '../../painting/shapes';
import { Overlay } from '../view';
import { BUTTON_HEIGHT, ButtonRow } from './button';
import { Panel } from './panel';
import { Label, rectangle } from './sprite';

const [MIN_WIDTH, MAX_WIDTH] = [560, 900];
const PADDING = 68;
const LINE_GAP = 14;
const BUTTONS_GAP = 14;

export class DialogView extends Overlay<DialogModel> {
  private readonly shade = this.addChild(
    rectangle(this.stage, argb(this.colors.background, 0.75)),
    SCREEN,
  );
  private readonly panel = this.addChild(new Panel(this.stage));
  private readonly title = this.addLine({ size: 52, bold: true, color: this.colors.text });
  private readonly message = this.addLine({ size: 32, color: this.colors.text });
  private readonly smallPrint = this.addLine({ size: 26, color: this.colors.mutedText });
  private readonly buttons = this.addChild(new ButtonRow(this.stage));

  protected render({ title, message, smallPrint, buttons }: DialogModel): void {
    this.title.write(title);
    this.message.write(message);
    this.smallPrint.write(smallPrint);
    this.buttons.model = buttons;

    const lines = [this.title, this.message, this.smallPrint].filter((line) => line.visible);
    const contentWidth = Math.max(MIN_WIDTH, this.buttons.w, ...lines.map((line) => line.w));
    const textHeight = lines.reduce((sum, line) => sum + line.h + LINE_GAP, BUTTONS_GAP);
    const panel = { w: contentWidth + 2 * PADDING, h: textHeight + BUTTON_HEIGHT + 2 * PADDING };
    this.panel.model = panel;
    this.panel.x = Math.round((this.shade.w - panel.w) / 2);
    this.panel.y = Math.round((this.shade.h - panel.h) / 2);

    const x = this.panel.x + PADDING;
    let y = this.panel.y + PADDING - LINE_GAP;
    for (const line of lines) {
      line.patch({ x, y });
      y += line.h + LINE_GAP;
    }
    this.buttons.patch({ x, y: y + LINE_GAP + BUTTONS_GAP });
  }

  private addLine(style: { size: number; color: string; bold?: boolean }): Label {
    const label = new Label(this.stage, { ...style, width: MAX_WIDTH, maxLines: 3 });
    return this.addChild(label);
  }
}
