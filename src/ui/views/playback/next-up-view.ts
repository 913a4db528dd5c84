import type { NextUpModel } from '../../presenters/models';
import { Artwork, TILE } from '../home/tile';
import { SAFE } from '../layout';
import { BUTTON_HEIGHT, ButtonRow } from '../parts/button';
import { Panel } from '../parts/panel';
import { Label } from '../parts/sprite';
import { Overlay } from '../view';

const PADDING = 32;
const TEXT_WIDTH = 520;
const CARD = { w: TILE.w + TEXT_WIDTH + 3 * PADDING + 8, h: TILE.h + 2 * PADDING };
export const NEXT_UP_TOP = SAFE.bottom - CARD.h;
const [LEFT, TOP] = [SAFE.right - CARD.w + PADDING, NEXT_UP_TOP + PADDING];
const TEXT_LEFT = LEFT + TILE.w + PADDING + 8;

export class NextUpView extends Overlay<NextUpModel> {
  private readonly panel = this.addChild(new Panel(this.stage), {
    x: LEFT - PADDING,
    y: NEXT_UP_TOP,
  });
  private readonly artwork = this.addChild(new Artwork(this.stage), { x: LEFT, y: TOP });
  private readonly countdown = this.addChild(
    new Label(this.stage, { size: 28, bold: true, color: this.colors.accent, width: TEXT_WIDTH }),
    { x: TEXT_LEFT, y: TOP + 6 },
  );
  private readonly title = this.addChild(
    new Label(this.stage, { size: 44, bold: true, color: this.colors.text, width: TEXT_WIDTH }),
    { x: TEXT_LEFT, y: TOP + 46 },
  );
  private readonly buttons = this.addChild(new ButtonRow(this.stage), {
    x: TEXT_LEFT,
    y: TOP + TILE.h - BUTTON_HEIGHT - 6,
  });

  protected render(model: NextUpModel): void {
    this.panel.model = CARD;
    this.artwork.model = model;
    this.countdown.write(model.countdown);
    this.title.write(model.title);
    this.buttons.model = model.buttons;
  }
}
