import type { Timeline } from '../model/timeline';
import type { Decoder, DecoderStatus } from '../ports/decoder';

/** A source's view of the playback that it feeds. A source that is only preloading has none. */
export interface Playhead {
  readonly decoder: Decoder;
  readonly timeline: Timeline;
  readonly speed: number;
  /** Whether the viewer wants playback and is not getting it. */
  readonly waiting: boolean;
  /** Whether there has been a picture since the decoder last loaded. */
  readonly hasShown: boolean;
}

/** How much could be buffered at most, on a live stream. */
export function distanceToNewestMedia(status: DecoderStatus): number {
  const newest = status.newestMedia ?? status.window.end;
  return Math.max(newest - status.position, status.bufferedAhead);
}
