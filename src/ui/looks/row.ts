import type { Part, Sized } from '../drawing/part';
import type { Pen } from '../drawing/pen';
import type { RowModel, TileModel } from '../presenters/models';
import { ARTWORK, drawTile, TILE_GAP, TITLE_HEIGHT } from './tile';

/** A row this wide has only the screen's margin before it, where a passed tile can still show. */
const WHOLE_WIDTH = 1700;

/** `behaviour` gives each tile what it does. */
export function drawRow(
  row: RowModel,
  w: number,
  pen: Pen,
  behaviour?: (tile: TileModel) => Part,
): Sized {
  const { title, first, tiles } = row;
  const artwork = ARTWORK[tiles[0]?.shape ?? 'landscape'];
  const pitch = artwork.w + TILE_GAP;
  const y = title ? 66 : 14;
  const children = tiles.map((tile): Part => ({
    ...drawTile(tile, pen),
    ...behaviour?.(tile),
    key: tile.column,
    x: tile.column * pitch,
    alpha: tile.column < first && w < WHOLE_WIDTH ? 0 : 1,
    motion: 'glide',
    target: { kind: 'tile', column: tile.column },
  }));
  return {
    w,
    h: y + artwork.h + TITLE_HEIGHT,
    spoken: title,
    shows: { row },
    children: [
      pen.text(title, { size: 34, bold: true, width: w }),
      { x: -first * pitch, y, motion: 'glide', children },
    ],
  };
}
