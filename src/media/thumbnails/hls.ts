import type { MediaResponse } from '../../core/model/requests';
import type { Seconds } from '../../core/model/units';
import { resolveUrl } from '../../core/network/urls';
import type { ThumbnailFinder } from '../../core/ports/decoder';
import { decodeText } from '../../core/utilities/decode-text';
import { rememberingLast } from '../../core/utilities/remembering-last';
import { bestSized, pairOf, tileAt, type Sprite } from './sprite';

type Playlist = Pick<MediaResponse, 'url' | 'body'>;

const linesOf = ({ body }: Playlist): string[] =>
  decodeText(body)
    .trim()
    .split(/\s*[\r\n]\s*/);

function attribute(tag: string, name: string): string | undefined {
  const found = new RegExp(`[:,] *${name}=(?:"([^"]*)"|([^,]*))`).exec(tag);
  return found?.[1] ?? found?.[2];
}

/**
 * Finds pictures in a stream's image playlist. A live stream's playlists begin at different times,
 * so for one of those `wallClockAt` must be given, and they are matched by date.
 */
export function hlsThumbnails(
  main: Playlist,
  wallClockAt?: (position: Seconds) => number | undefined,
): ThumbnailFinder {
  const urlOf = rememberingLast(imagePlaylistUrl);
  const spritesIn = rememberingLast((playlist: Playlist) => spritesOf(playlist, !!wallClockAt));
  return (position, fetchIndex) => {
    const url = urlOf(main);
    const time = wallClockAt ? Number(wallClockAt(position)) / 1000 : position;
    if (!url || isNaN(time)) return undefined;
    return fetchIndex(url).then((playlist) => {
      const sprite =
        playlist && spritesIn(playlist).find(({ start, end }) => start <= time && time < end);
      const tile = sprite && tileAt(sprite, time);
      if (!tile) return undefined;
      const [start, end] = [tile.start + (position - time), tile.end + (position - time)];
      return { ...tile, start, end, url: resolveUrl(tile.url, playlist.url) };
    });
  };
}

function imagePlaylistUrl(main: Playlist): string | undefined {
  const tags = linesOf(main).filter((line) => line.startsWith('#EXT-X-IMAGE-STREAM-INF:'));
  const best = bestSized(tags, (tag) => pairOf(attribute(tag, 'RESOLUTION'))[0]);
  const url = best && attribute(best, 'URI');
  return url && resolveUrl(url, main.url);
}

/** Their times count from the playlist's start, or `byDate` from 1970. */
function spritesOf(playlist: Playlist, byDate: boolean): Sprite[] {
  const sprites: Sprite[] = [];
  let [start, duration, tiles, isGap] = [byDate ? NaN : 0, 0, '', false];
  for (const line of linesOf(playlist)) {
    const [, tag, value = ''] = /^#([^:]*):?(.*)/.exec(line) ?? [];
    if (tag === 'EXTINF') duration = parseFloat(value);
    else if (tag === 'EXT-X-TILES') tiles = line;
    else if (tag === 'EXT-X-GAP') isGap = true;
    else if (tag === 'EXT-X-PROGRAM-DATE-TIME' && byDate) start = Date.parse(value) / 1000;
    else if (tag === undefined) {
      const [columns = 1, rows = 1] = pairOf(attribute(tiles, 'LAYOUT') ?? '1x1');
      const [width = 0, height = 0] = pairOf(attribute(tiles, 'RESOLUTION'));
      const tileDuration = Number(attribute(tiles, 'DURATION'));
      const end = start + duration;
      if (!isGap)
        sprites.push({ url: line, start, end, columns, rows, width, height, tileDuration });
      [start, duration, tiles, isGap] = [end, 0, '', false];
    }
  }
  return sprites;
}
