import { rounded } from '../../painting/shapes';
import { View } from '../view';
import { Label, Sprite } from './sprite';

const HEIGHT = 38;
const PADDING = 13;

export class Badge extends View<string> {
  private readonly plate = this.addChild(new Sprite(this.stage));
  private readonly label = this.addChild(
    new Label(this.stage, { size: 22, bold: true, color: '#ffffff', width: 240 }),
    { x: PADDING, y: 4 },
  );

  protected render(text: string): void {
    this.label.write(text);
    this.w = this.label.w + 2 * PADDING;
    this.plate.show(rounded(this.w, HEIGHT, 7, this.colors.live));
  }
}
