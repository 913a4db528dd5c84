import type { TimelineModel } from '../../presenters/models';
import { clamp } from '../../../core/model/units';
import { SAFE } from '../layout';
import { argb, rounded } from '../../painting/shapes';
import { Label, rectangle, Sprite } from '../parts/sprite';
import { View } from '../view';

/** The view is taller than its bar, to give the pointer something to hit. */
const HEIGHT = 64;
const BAR = { y: HEIGHT / 2, mountY: 0.5, h: 8 };
const BUBBLE_HEIGHT = 58;

export class TimelineView extends View<TimelineModel> {
  private readonly timeStyle = { size: 28, bold: true, color: this.colors.text, width: 600 };
  private readonly track = this.addChild(rectangle(this.stage, argb('#ffffff', 0.24)), BAR);
  private readonly buffered = this.addChild(rectangle(this.stage, argb('#ffffff', 0.36)), BAR);
  private readonly played = this.addChild(rectangle(this.stage, 0), BAR);
  private readonly knob = this.addChild(new Sprite(this.stage), { y: HEIGHT / 2, mount: 0.5 });
  private readonly startLabel = this.addChild(new Label(this.stage, this.timeStyle), { y: -26 });
  private readonly endLabel = this.addChild(new Label(this.stage, this.timeStyle), { y: -26 });
  private readonly bubble = this.addChild(new Sprite(this.stage), { y: -58 });
  private readonly scrubLabel = this.addChild(
    new Label(this.stage, { size: 32, bold: true, color: this.colors.background }),
    { y: -51 },
  );

  override target: View<TimelineModel>['target'] = (at) => ({ kind: 'timeline', at });

  protected render(model: TimelineModel): void {
    const { played, buffered, scrub, live, focused } = model;
    const { text, accent } = this.colors;
    const color = live ? this.colors.live : accent;
    const h = focused ? 12 : BAR.h;
    this.patch({ w: SAFE.w, h: HEIGHT });
    this.track.patch({ w: SAFE.w, h });
    this.buffered.patch({ w: SAFE.w * buffered, h, visible: buffered > 0 });
    this.played.patch({ w: SAFE.w * played, h, visible: played > 0, color: argb(color) });

    const size = focused ? 38 : 20;
    this.knob.show(rounded(size, size, size / 2, focused ? text : color));
    this.knob.x = SAFE.w * (scrub?.at ?? played);
    this.knob.marksFocus = focused;
    this.renderLabels(model);
  }

  private renderLabels({ startLabel, endLabel, scrub }: TimelineModel): void {
    this.startLabel.write(startLabel);
    this.endLabel.write(endLabel);
    this.endLabel.x = SAFE.w - this.endLabel.w;
    this.scrubLabel.write(scrub?.label);
    this.bubble.visible = scrub !== undefined;
    if (!scrub) return;

    // Widths come in steps, so that the bubble neither shivers nor needs a texture for each time.
    const w = Math.ceil((this.scrubLabel.w + 36) / 24) * 24;
    const x = Math.round(clamp(SAFE.w * scrub.at - w / 2, 0, SAFE.w - w));
    this.bubble.show(rounded(w, BUBBLE_HEIGHT, 14, this.colors.text));
    this.bubble.x = x;
    this.scrubLabel.x = x + Math.round((w - this.scrubLabel.w) / 2);
    this.startLabel.visible &&= x > this.startLabel.w + 12;
    this.endLabel.visible &&= x + w < SAFE.w - this.endLabel.w - 12;
  }
}
