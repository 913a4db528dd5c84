import { ROWS_AT_ONCE } from '../../presenters/home/home-presenter';
import type { HomeModel } from '../../presenters/models';
import { SAFE } from '../layout';
import { icon } from '../../painting/icons';
import { Sprite } from '../parts/sprite';
import { glide, jump, View } from '../view';
import { Hero } from './hero';
import { Row } from './row';

const ROWS_TOP = 560;
const ROW_PITCH = 376;

/** A fixed pool of rows, used in turn as tiles are. */
class Rows extends View<HomeModel> {
  private readonly rows = this.addPool(ROWS_AT_ONCE, () => new Row(this.stage));

  protected render({ rows, top }: HomeModel): void {
    this.rows.forEach((row, slot) => {
      const model = rows.find(({ index }) => index % ROWS_AT_ONCE === slot);
      const arriving = !row.visible || row.y !== (model?.index ?? 0) * ROW_PITCH;
      row.model = model;
      if (!model) return;
      row.y = model.index * ROW_PITCH;
      const alpha = model.index < top ? 0 : 1;
      if (arriving) jump(row, 'alpha', alpha);
      else glide(row, 'alpha', alpha, 0.14);
    });
  }
}

export class HomeView extends View<HomeModel> {
  private readonly hero = this.addChild(new Hero(this.stage));
  private readonly moreAbove = this.addChild(
    new Sprite(this.stage, icon('up', 40, this.colors.mutedText)),
    { x: SAFE.left - 8, y: ROWS_TOP - 40, alpha: 0 },
  );
  private readonly rows = this.addChild(new Rows(this.stage), { y: ROWS_TOP });

  protected override setShown(shown: boolean): void {
    // Rows may have been added while the view was away, and that is no reason to scroll.
    this.rows.visible &&= shown;
    super.setShown(shown);
  }

  protected render(model: HomeModel): void {
    const move = this.rows.visible ? glide : jump;
    this.hero.model = model.hero;
    this.rows.model = model;
    move(this.rows, 'y', ROWS_TOP - model.top * ROW_PITCH);
    glide(this.moreAbove, 'alpha', model.top > 0 ? 1 : 0);
  }
}
