import { clamp } from '../../core/model/units';
import type { KeyPress } from '../../core/ports/keys';
import type { CatalogueItem } from '../catalogue/catalogue';
import type { Part } from '../drawing/part';
import { drawTile, TILE_GAP, TITLE_HEIGHT } from '../looks/tile';
import { paragraph } from './basics';
import { Tiles, type TilesOptions } from './tiles';
import type { Widget, Words } from './widget';

/** Room for a tile of the first line to grow into. */
const TOP = 14;

/** Tiles in lines that fill the width. With no items, it shows `empty`. */
export function grid<Item extends CatalogueItem>(
  options: TilesOptions<Item> & { readonly empty?: Words },
): Widget {
  return gridOf(new Tiles('grid', options), options.empty);
}

export function gridOf(tiles: Tiles, words: Words = (app) => app.text('empty')): Widget {
  const empty = paragraph(words);
  const pitch = { x: tiles.artwork.w + TILE_GAP, y: tiles.artwork.h + TITLE_HEIGHT + TILE_GAP };
  let top = 0;
  let pointed = false;

  function move({ key }: KeyPress, across: number): boolean {
    const { index, count } = tiles;
    const column = index % across;
    const steps: Record<string, number | false> = {
      left: column > 0 && -1,
      right: column < across - 1 && 1,
      up: index >= across && -across,
      down: index - column + across < count && across,
    };
    const step = steps[key];
    pointed &&= !step;
    return !!step && tiles.moveTo(index + step);
  }

  return {
    draw(place): Part {
      const across = tiles.across(place.w);
      const down = Math.max(1, Math.floor((place.h + TILE_GAP - TOP) / pitch.y));
      tiles.update(place, (down + 3) * across);
      if (tiles.isEmpty) return empty.draw(place);
      const lineOf = (index: number): number => Math.floor(index / across);
      if (!pointed) top = clamp(top, lineOf(tiles.index) - down + 1, lineOf(tiles.index));
      const near = tiles.models((top - 1) * across, (top + down + 2) * across, place);
      const children = near.map((tile): Part => ({
        ...drawTile(tile, place),
        ...tiles.behaviour(tile, place.app),
        key: tile.column,
        x: (tile.column % across) * pitch.x,
        y: lineOf(tile.column) * pitch.y,
        alpha: lineOf(tile.column) < top ? 0 : 1,
        motion: 'glide',
      }));
      return {
        w: place.w,
        h: Math.min(place.h, TOP + (lineOf(tiles.count - 1) + 1) * pitch.y - TILE_GAP),
        press: (press) => move(press, across),
        point: () => void (pointed = true),
        toTop() {
          pointed = false;
          return tiles.index >= across && tiles.moveTo(0);
        },
        children: [{ y: TOP - top * pitch.y, motion: 'glide', children }],
      };
    },
  };
}
