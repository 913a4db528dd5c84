import type { MediaResponse } from '../../model/requests';
import type { ThumbnailTile } from '../../model/thumbnails';
import type { Seconds } from '../../model/units';
import { decodeText } from '../../utilities/decode-text';

const CUE = /^[ \t]*([\d:.,]+)[ \t]*-->[ \t]*([\d:.,]+)(?:[ \t].*)?(?:\r\n?|\n)[ \t]*(\S.*)/gm;
const REGION = /#xywh=(?:pixel:)?(\d+),(\d+),([1-9]\d*),([1-9]\d*)$/;

const secondsOf = (time: string): Seconds =>
  time.split(':').reduce((sum, part) => sum * 60 + Number(part.replace(',', '.')), 0);

/** Reads a WebVTT file whose cues name images. Their URLs are left as they are written. */
export function spriteCues({ body }: Pick<MediaResponse, 'body'>): ThumbnailTile[] {
  const text = decodeText(body);
  const tiles: ThumbnailTile[] = [];
  for (let cue = CUE.exec(text); cue; cue = CUE.exec(text)) {
    const [, start = '', end = '', payload = ''] = cue;
    const named = payload.trim().replace(/&amp;/g, '&');
    const [, x = 0, y = 0, width = 0, height = 0] = REGION.exec(named)?.map(Number) ?? [];
    // A whole sprite in place of one of its tiles would be worse than nothing.
    if (!width && named.includes('#xywh')) continue;
    const region = width ? { x, y, width, height } : undefined;
    tiles.push({
      start: secondsOf(start),
      end: secondsOf(end),
      url: named.replace(/#.*/, ''),
      region,
    });
  }
  return tiles;
}
