import type { TileModel } from '../../presenters/models';
import { icon } from '../../painting/icons';
import { picture } from '../../painting/pictures';
import { argb, ring, rounded, withAlpha } from '../../painting/shapes';
import { Badge } from '../parts/badge';
import { Label, Photo, rectangle, Sprite } from '../parts/sprite';
import { glide, View } from '../view';

export const TILE = { w: 400, h: 225 };
const RADIUS = 14;
const RING_GAP = 10;
const BAR = { x: 18, y: TILE.h - 25, w: TILE.w - 36, h: 8 };

/** A 16:9 picture with rounded corners, and a placeholder where the picture is missing. */
export class Artwork extends View<{ readonly image?: string }> {
  private readonly photo: Photo;

  constructor(stage: Artwork['stage']) {
    super(stage);
    const { surface, mutedText } = this.colors;
    const centre = { x: TILE.w / 2, y: TILE.h / 2, mount: 0.5 };
    this.addChild(new Sprite(stage, rounded(TILE.w, TILE.h, RADIUS, surface)));
    this.addChild(new Sprite(stage, icon('film', 72, withAlpha(mutedText, 0.35))), centre);
    this.photo = this.addChild(new Photo(stage, (url) => picture(url, TILE, RADIUS)), TILE);
  }

  protected render({ image }: { readonly image?: string }): void {
    this.photo.load(image);
  }
}

export class Tile extends View<TileModel> {
  private readonly artwork = this.addChild(new Artwork(this.stage), TILE);
  private readonly badge = this.addChild(new Badge(this.stage), { x: 16, y: 16 });
  private readonly track = this.addChild(rectangle(this.stage, argb('#000000', 0.55)), BAR);
  private readonly bar = this.addChild(rectangle(this.stage, argb(this.colors.accent)), BAR);
  private readonly focusRing = this.addChild(
    new Sprite(
      this.stage,
      ring(TILE.w + 2 * RING_GAP, TILE.h + 2 * RING_GAP, RADIUS + 7, this.colors.text),
    ),
    { x: -RING_GAP, y: -RING_GAP },
  );
  private readonly title = this.addChild(
    new Label(this.stage, { size: 28, color: this.colors.text, width: TILE.w }),
    { y: TILE.h + 18, alpha: 0.72 },
  );

  protected render(model: TileModel): void {
    const { title, badge, progress, focused } = model;
    this.w = TILE.w;
    this.h = TILE.h + 56;
    this.artwork.model = model;
    this.badge.model = badge;
    this.title.write(title);
    this.track.visible = this.bar.visible = progress !== undefined;
    this.bar.w = Math.max(BAR.h, BAR.w * (progress ?? 0));
    this.focusRing.marksFocus = true;
    this.focusRing.visible = focused;
    glide(this.title, 'alpha', focused ? 1 : 0.72);
  }
}
