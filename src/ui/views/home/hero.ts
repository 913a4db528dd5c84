import type { HeroModel } from '../../presenters/models';
import { SAFE, SCREEN } from '../layout';
import { backdrop, meltedEdges } from '../../painting/pictures';
import { Badge } from '../parts/badge';
import { Label, Photo, Sprite } from '../parts/sprite';
import { glide, jump, View } from '../view';

const PICTURE = { w: 1344, h: 756 };
const TOP = 196;

class Summary extends View<HeroModel> {
  private readonly title = this.addChild(
    new Label(this.stage, { size: 80, bold: true, color: this.colors.text, width: 1100 }),
  );
  private readonly badge = this.addChild(new Badge(this.stage), { y: 119 });
  private readonly details = this.addChild(
    new Label(this.stage, { size: 29, bold: true, color: this.colors.mutedText, width: 760 }),
    { y: 118 },
  );
  private readonly description = this.addChild(
    new Label(this.stage, { size: 31, color: this.colors.text, width: 780, maxLines: 3 }),
    { y: 178, alpha: 0.9 },
  );

  protected render({ title, badge, details, description }: HeroModel): void {
    this.title.write(title);
    this.badge.model = badge;
    this.details.write(details);
    this.details.x = badge ? this.badge.w + 18 : 0;
    this.description.write(description);
  }
}

export class Hero extends View<HeroModel> {
  /** Two, so that the old picture can fade while the new one loads. */
  private readonly frames = this.addPool(2, () => {
    const photo = Object.assign(new Photo(this.stage, backdrop), PICTURE);
    const frame = this.stage.element({ x: SCREEN.w - PICTURE.w });
    frame.childList.add(photo);
    return Object.assign(frame, { photo });
  });
  protected readonly edges = this.addChild(
    new Sprite(this.stage, meltedEdges(PICTURE, this.colors.background)),
    { x: SCREEN.w - PICTURE.w },
  );
  private readonly summary = this.addChild(new Summary(this.stage), { x: SAFE.left, y: TOP });
  private shown: HeroModel | undefined;

  protected render(model: HeroModel): void {
    if (model.image !== this.shown?.image) this.swapPicture(model.image);
    if (this.shown && model.title !== this.shown.title) jump(this.summary, 'alpha', 0.3);
    glide(this.summary, 'alpha', 1, 0.35);
    this.summary.model = model;
    this.shown = model;
  }

  private swapPicture(url: string | undefined): void {
    this.frames.reverse().forEach((frame, index) => {
      if (index === 0) frame.photo.load(url);
      glide(frame, 'alpha', index === 0 ? 1 : 0, 0.45);
    });
  }
}
