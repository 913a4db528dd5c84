import { SAFE, SCREEN } from '../layout';
import { spinnerArc } from '../../painting/shapes';
import { Overlay } from '../view';
import { Panel } from './panel';
import { Label, Sprite } from './sprite';

export class Spinner extends Overlay<true> {
  private readonly arc = this.addChild(new Sprite(this.stage, spinnerArc(108, this.colors.text)), {
    x: SCREEN.w / 2,
    y: SCREEN.h / 2,
    mount: 0.5,
  });
  private readonly turning = this.arc.animation({
    duration: 1,
    repeat: -1,
    actions: [{ p: 'rotation', v: { sm: 0, 0: 0, 1: 2 * Math.PI } }],
  });

  override _active(): void {
    this.turning.play();
  }

  /** A running animation would have the TV redraw every frame, unseen or not. */
  override _inactive(): void {
    this.turning.pause();
  }

  protected render(): void {
    this.patch(SCREEN);
  }
}

/** A few words at the top right, clear of every title. */
export class Notice extends Overlay<string> {
  private readonly panel = this.addChild(new Panel(this.stage), { y: SAFE.top + 8 });
  private readonly label = this.addChild(
    new Label(this.stage, { size: 30, bold: true, color: this.colors.text, width: 720 }),
    { y: SAFE.top + 25 },
  );

  protected render(text: string): void {
    this.label.write(text);
    const w = this.label.w + 72;
    this.panel.model = { w, h: 76 };
    this.panel.x = SAFE.right - w;
    this.label.x = SAFE.right - w + 36;
  }
}
