import { TILES_PER_ROW } from '../../presenters/home/home-presenter';
import type { RowModel } from '../../presenters/models';
import { SAFE } from '../layout';
import { Label } from '../parts/sprite';
import { glide, jump, View } from '../view';
import { TILE, Tile } from './tile';

const PITCH = TILE.w + 28;

/** A fixed pool of tiles. A column keeps its tile while in view, so a scroll redraws only one. */
class Strip extends View<RowModel> {
  private readonly tiles = this.addPool(TILES_PER_ROW, () => new Tile(this.stage));

  protected render({ index: row, tiles }: RowModel): void {
    this.tiles.forEach((tile, slot) => {
      const model = tiles.find(({ column }) => column % TILES_PER_ROW === slot);
      tile.model = model;
      if (!model) return;
      tile.x = model.column * PITCH;
      tile.target = () => ({ kind: 'tile', row, column: model.column });
    });
  }
}

export class Row extends View<RowModel> {
  private readonly title = this.addChild(
    new Label(this.stage, { size: 34, bold: true, color: this.colors.text }),
    { x: SAFE.left },
  );
  private readonly strip = this.addChild(new Strip(this.stage), { y: 66 });
  private shownIndex: number | undefined;

  protected render(model: RowModel): void {
    this.title.write(model.title);
    this.strip.model = model;
    const x = SAFE.left - model.first * PITCH;
    const recycled = model.index !== this.shownIndex;
    const lag = x - this.strip.x;
    // Under a held key the glide must not trail so far that the focus leaves the screen.
    if (recycled) jump(this.strip, 'x', x);
    else if (Math.abs(lag) > PITCH * 1.25) jump(this.strip, 'x', x - Math.sign(lag) * PITCH);
    glide(this.strip, 'x', x);
    this.shownIndex = model.index;
  }
}
