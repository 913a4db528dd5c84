import { PlayerError } from '../../model/errors';
import type { MediaItem } from '../../model/media-item';
import type { MediaRequest, MediaResponse } from '../../model/requests';
import type { Thumbnail, ThumbnailTile } from '../../model/thumbnails';
import { clamp, type Seconds } from '../../model/units';
import { resolveUrl } from '../../network/urls';
import type { Events } from '../../ports/events';
import { maskUrl } from '../../utilities/mask';
import { rememberingLast } from '../../utilities/remembering-last';
import type { ItemState } from '../playhead';
import type { RecentFiles } from './recent-files';
import { spriteCues } from './sprite-cues';

const LIVE_INDEX_AGE: Seconds = 5;
/** The very end is in no picture's stretch. */
const BEFORE_THE_END: Seconds = 0.1;

/** An item's pictures for scrubbing: from its own WebVTT file, or else from its stream. */
export class Thumbnails {
  private readonly cuesOf = rememberingLast((file: MediaResponse) => {
    const cues = spriteCues(file);
    if (cues.length > 0) return cues;
    const message = `${maskUrl(file.url)} has no WebVTT cues that name images.`;
    this.events.emit('warning', new PlayerError('THUMBNAILS_FAILED', message));
    return cues;
  });

  constructor(
    private readonly state: ItemState & { readonly item: MediaItem; readonly beganLive: boolean },
    private readonly files: Pick<RecentFiles, 'get'>,
    private readonly events: Events,
  ) {}

  at(position: Seconds): Promise<Thumbnail | undefined> {
    const { item, playhead, beganLive } = this.state;
    if (!playhead) return Promise.resolve(undefined);
    const offset = (!beganLive && item.clip?.start) || 0;
    const time = offset + clamp(position, 0, playhead.timeline().duration - BEFORE_THE_END);
    // A live stream's positions count from wherever it was joined, which no file can know.
    const sideLoaded = beganLive ? undefined : item.thumbnails;

    const withImage = (tile?: ThumbnailTile): Promise<Thumbnail | undefined> | undefined => {
      if (!tile || playhead !== this.state.playhead) return undefined;
      const range = { start: tile.start - offset, end: tile.end - offset };
      return this.fetch(tile.url, { time: sideLoaded ? undefined : range }).then(
        (file) => file && { ...tile, ...range, image: file.body },
      );
    };
    return new Promise<ThumbnailTile | undefined>((resolve) =>
      resolve(
        sideLoaded
          ? this.findInFile(sideLoaded, time)
          : playhead.findThumbnail?.(time, (url) => this.fetchIndex(url)),
      ),
    )
      .then(withImage)
      .catch(() => undefined);
  }

  private findInFile(url: string, time: Seconds): Promise<ThumbnailTile | undefined> {
    return this.fetch(url).then((file) => {
      const cue = file && this.cuesOf(file).find(({ start, end }) => start <= time && time < end);
      return cue && { ...cue, url: resolveUrl(cue.url, file.url) };
    });
  }

  private fetchIndex(url: string): Promise<MediaResponse | undefined> {
    return this.fetch(
      url,
      { purpose: 'thumbnail-index' },
      this.state.live ? LIVE_INDEX_AGE : Infinity,
    );
  }

  private fetch(
    url: string,
    more?: Partial<MediaRequest>,
    maxAge?: Seconds,
  ): Promise<MediaResponse | undefined> {
    const request = {
      kind: 'other',
      purpose: 'thumbnail',
      url,
      method: 'GET',
      headers: {},
    } as const;
    // A listener that hears of the request may stop the item, which must find it there to cancel.
    return this.events.batch(() => this.files.get({ ...request, ...more }, maxAge));
  }
}
