import type { Lightning } from '@lightningjs/sdk';
import { Strings } from '../config/strings';
import { SAFE, SCREEN } from '../drawing/layout';
import type { Part } from '../drawing/part';
import { penFor, type Pen } from '../drawing/pen';
import { drawButton } from '../looks/button';
import { drawDialog, drawShade } from '../looks/dialog';
import { drawBackdrop, drawSummary, PICTURE } from '../looks/hero';
import { clearBand, drawPlayback } from '../looks/playback/playback';
import { drawSubtitles } from '../looks/playback/subtitles';
import { drawRow } from '../looks/row';
import { drawTile } from '../looks/tile';
import { meltedEdges } from '../painting/pictures';
import type {
  ButtonModel,
  DialogModel,
  HeroModel,
  PlaybackModel,
  RowModel,
  TileModel,
} from '../presenters/models';
import { PartView } from './part-view';
import { Sprite } from './sprite';
import { Overlay, themeOf, View } from './view';

// The app's own looks, as Lightning components for a layout that is not made of widgets.

const penOf = ({ stage }: Lightning.Element): Pen => penFor(themeOf(stage), 'ltr');

function showSized(view: Lightning.Element, drawn: PartView, part: Part): void {
  drawn.show(part);
  view.w = drawn.w;
  view.h = drawn.h;
}

export class Tile extends View<TileModel> {
  private readonly drawn = this.addChild(new PartView(this.stage));

  protected render(model: TileModel): void {
    showSized(this, this.drawn, drawTile(model, penOf(this)));
  }
}

export class Button extends View<ButtonModel> {
  private readonly drawn = this.addChild(new PartView(this.stage));

  protected render({ label, icon: iconName, focused }: ButtonModel): void {
    showSized(this, this.drawn, drawButton({ label, icon: iconName, focused }, penOf(this)));
  }
}

export class Row extends View<RowModel> {
  private readonly drawn = this.addChild(new PartView(this.stage));

  protected render(model: RowModel): void {
    this.drawn.show({ ...drawRow(model, SAFE.w, penOf(this)), key: model.index, x: SAFE.left });
  }
}

export class Hero extends View<HeroModel> {
  private readonly picture = this.addChild(new PartView(this.stage));
  protected readonly edges = this.addChild(
    new Sprite(this.stage, meltedEdges(PICTURE, this.colors.background)),
    { x: SCREEN.w - PICTURE.w },
  );
  private readonly summary = this.addChild(new PartView(this.stage));

  protected render(model: HeroModel): void {
    const inMargins = (part: Part): Part => ({ x: SAFE.left, y: SAFE.top, children: [part] });
    this.picture.show(inMargins(drawBackdrop(model.image, SAFE.w)));
    this.summary.show(inMargins({ ...drawSummary(model, penOf(this)), y: 142 }));
  }
}

export class DialogView extends Overlay<DialogModel> {
  private readonly drawn = this.addChild(new PartView(this.stage));

  protected render({ title, message, smallPrint, buttons }: DialogModel): void {
    const card = drawDialog({ title, message, smallPrint, buttons }, SCREEN, penOf(this));
    this.drawn.show({ children: [drawShade(penOf(this)), card] });
  }
}

/** Everything that is drawn over the video. */
export class PlaybackView extends View<PlaybackModel> {
  private readonly drawn = this.addChild(new PartView(this.stage));
  private readonly strings = new Strings();

  protected override setShown(shown: boolean): void {
    super.setShown(shown);
    if (!shown) this.drawn.show(undefined);
  }

  protected render({ poster, heading, controls, subtitles, nextUp, menu }: PlaybackModel): void {
    const model = { poster, heading, controls, subtitles, nextUp, menu };
    const cues = drawSubtitles(subtitles, clearBand(model));
    this.drawn.show({ children: [drawPlayback(model, this.strings, penOf(this)), cues] });
  }
}
