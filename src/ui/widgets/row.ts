import { clamp } from '../../core/model/units';
import type { CatalogueItem } from '../catalogue/catalogue';
import type { Part } from '../drawing/part';
import { drawRow } from '../looks/row';
import { drawEmpty } from './empty';
import { Tiles, type TilesOptions } from './tiles';
import { said, type Widget, type Words } from './widget';

/** Kept ready on each side, so that none is seen to arrive or leave during a scroll. */
const SPARE_TILES = 2;

interface RowWords {
  readonly title?: Words;
  readonly empty?: Words;
}

/** Tiles in a line that scrolls. With no items, it shows `empty`, or else takes no room. */
export function row<Item extends CatalogueItem>(options: TilesOptions<Item> & RowWords): Widget {
  return rowOf(new Tiles('row', options), options);
}

export function rowOf(tiles: Tiles, options: RowWords): Widget {
  let first = 0;
  return {
    draw(place): Part {
      const { app, w } = place;
      const across = tiles.across(w);
      tiles.update(place, 3 * across);
      const title = said(options.title, app);
      if (tiles.isEmpty) return drawEmpty(options.empty, place, title);
      first = clamp(first, tiles.index - across + 1, tiles.index);
      const near = tiles.models(first - SPARE_TILES, first + across + SPARE_TILES, place);
      const model = { index: 0, title, first, tiles: near };
      return {
        ...drawRow(model, w, place, (tile) => tiles.behaviour(tile, app)),
        press: ({ key }) =>
          (key === 'left' || key === 'right') &&
          tiles.moveTo(tiles.index + (key === 'left' ? -1 : 1)),
      };
    },
  };
}
