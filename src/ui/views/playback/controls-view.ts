import type { ControlsModel, HeadingModel } from '../../presenters/models';
import { SAFE, SCREEN } from '../layout';
import { scrim } from '../../painting/shapes';
import { Badge } from '../parts/badge';
import { ButtonRow } from '../parts/button';
import { Label, Sprite } from '../parts/sprite';
import { Overlay } from '../view';
import { TimelineView } from './timeline-view';

/** Nothing of the controls but their shade is drawn above this. */
export const CONTROLS_TOP = 760;
const BUTTONS_TOP = 906;

export class ControlsView extends Overlay<ControlsModel> {
  protected readonly shade = this.addChild(new Sprite(this.stage, scrim('bottom', 480, 0.82)), {
    y: SCREEN.h - 480,
  });
  private readonly timeline = this.addChild(new TimelineView(this.stage), { x: SAFE.left, y: 824 });
  private readonly leading = this.addChild(new ButtonRow(this.stage, 'control'), {
    x: SAFE.left,
    y: BUTTONS_TOP,
  });
  private readonly trailing = this.addChild(new ButtonRow(this.stage, 'control'), {
    y: BUTTONS_TOP,
  });

  protected render({ timeline, buttons, leading }: ControlsModel): void {
    this.timeline.model = timeline;
    this.leading.model = buttons.slice(0, leading);
    this.trailing.model = buttons.slice(leading);
    this.trailing.firstIndex = leading;
    this.trailing.x = SAFE.right - this.trailing.w;
  }
}

export class HeadingView extends Overlay<HeadingModel> {
  protected readonly shade = this.addChild(new Sprite(this.stage, scrim('top', 380, 0.8)));
  private readonly title = this.addChild(
    new Label(this.stage, { size: 56, bold: true, color: this.colors.text, width: 920 }),
    { x: SAFE.left, y: SAFE.top + 6 },
  );
  private readonly badge = this.addChild(new Badge(this.stage), { x: SAFE.left, y: SAFE.top + 89 });
  private readonly details = this.addChild(
    new Label(this.stage, { size: 29, color: this.colors.text, width: 720 }),
    { y: SAFE.top + 88, alpha: 0.85 },
  );

  protected render({ title, details, badge }: HeadingModel): void {
    this.title.write(title);
    this.badge.model = badge;
    this.details.write(details);
    this.details.x = SAFE.left + (badge ? this.badge.w + 18 : 0);
  }
}
