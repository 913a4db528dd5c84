import type { MediaResponse } from '../../core/model/requests';
import type { Seconds } from '../../core/model/units';
import { decodeText } from '../../core/utilities/decode-text';

/** A playlist that stays behind for longer has been started again by its packager. */
const PATIENCE: Seconds = 20;

interface Playlist {
  readonly response: MediaResponse;
  /** The number that its next segment will have. */
  readonly reach: number;
  readonly at: Seconds;
}

/** Puts the newest copy of a live HLS playlist in the place of an older one that follows it. */
export class StalePlaylists {
  private readonly newest = new Map<string, Playlist>();

  newestOf(url: string, response: MediaResponse, now: Seconds): MediaResponse {
    const { newest } = this;
    newest.forEach(({ at }, key) => now - at > PATIENCE && newest.delete(key));
    const text = decodeText(response.body);
    if (text.includes('#EXT-X-ENDLIST')) return response;

    const numberAfter = (tag: RegExp): number => Number(tag.exec(text)?.[1] ?? 0);
    const before = numberAfter(/MEDIA-SEQUENCE:\s*(\d+)/) + numberAfter(/SKIPPED-SEGMENTS=(\d+)/);
    const reach = before + (text.match(/#EXTINF/g)?.length ?? 0);
    const key = playlistName(url);
    const known = newest.get(key);
    if (known && reach < known.reach) return known.response;
    newest.set(key, { response, reach, at: now });
    return response;
  }
}

/** A playlist's URL, less the query that differs with each refresh. */
export const playlistName = (url: string): string => url.replace(/[?&]_HLS_[^&]*/g, '');
