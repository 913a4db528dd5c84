import type { ThumbnailTile } from '../../core/model/thumbnails';
import type { Seconds, TimeRange } from '../../core/model/units';

/** Wide enough for a TV, and quick to fetch. */
const BEST_WIDTH = 320;

/** How an image is divided. `width` and `height` are one tile's. */
export interface Grid {
  readonly columns: number;
  readonly rows: number;
  readonly width: number;
  readonly height: number;
}

/** An image whose tiles run along each row in turn. */
export interface Sprite extends TimeRange, Grid {
  readonly url: string;
  /** Left out, the tiles share the image's time equally. */
  readonly tileDuration?: Seconds;
}

/** Reads `5x4`. */
export const pairOf = (text = ''): number[] => text.split(/x/i).map(Number);

export function bestSized<Track>(
  tracks: readonly Track[],
  widthOf: (track: Track) => number | undefined,
): Track | undefined {
  const misfit = (track: Track): number => Math.abs((widthOf(track) || 0) - BEST_WIDTH);
  return tracks.slice().sort((a, b) => misfit(a) - misfit(b))[0];
}

export function tileAt(sprite: Sprite, time: Seconds): ThumbnailTile | undefined {
  const { url, columns, rows, width, height } = sprite;
  const count = columns * rows;
  if (!(time >= sprite.start && time < sprite.end)) return undefined;
  if (count === 1) return { url, start: sprite.start, end: sprite.end };
  if (!(count > 1 && width > 0 && height > 0)) return undefined;
  const duration = sprite.tileDuration || (sprite.end - sprite.start) / count;
  const index = Math.min(Math.floor((time - sprite.start) / duration), count - 1);
  const start = sprite.start + index * duration;
  const end = index < count - 1 ? Math.min(start + duration, sprite.end) : sprite.end;
  const [x, y] = [(index % columns) * width, Math.floor(index / columns) * height];
  return { url, start, end, region: { x, y, width, height } };
}
