import type { Thumbnail } from '../../../core/model/thumbnails';
import { clamp } from '../../../core/model/units';
import { SAFE } from '../../drawing/layout';
import { painted, type Part } from '../../drawing/part';
import type { Pen } from '../../drawing/pen';
import { framedTile } from '../../painting/thumbnail';

const HEIGHT = 216;
/** It ends just above the time that is scrubbed to. */
export const THUMBNAIL_TOP = 538;

/** `at` is a fraction of the timeline. */
export function drawThumbnail(thumbnail: Thumbnail, at: number, pen: Pen): Part {
  const { width, height } = thumbnail.region ?? { width: 16, height: 9 };
  const w = Math.round(HEIGHT * clamp(width / height, 0.5, 2.4));
  return {
    ...painted(framedTile(thumbnail, { w, h: HEIGHT }, pen.colors.text)),
    x: SAFE.left + Math.round(clamp(SAFE.w * at - w / 2, 0, SAFE.w - w)),
    y: THUMBNAIL_TOP,
  };
}
