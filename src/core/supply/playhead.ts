import type { Timeline } from '../model/timeline';
import type { PolicyOf } from '../policies/policy-store';
import type { Decoder, DecoderStatus, RungCapability, ThumbnailFinder } from '../ports/decoder';

/** A supply's view of the playback that it feeds. `selectRung` is missing if the decoder adapts. */
export interface Playhead
  extends Pick<Decoder, 'status' | 'selectAudio' | 'selectText'>, Partial<RungCapability> {
  readonly findThumbnail?: ThumbnailFinder;
  timeline(): Timeline;
  speed(): number;
  /** Whether the viewer wants playback and is not getting it. */
  isWaiting(): boolean;
  /** Whether there has been a picture since the decoder last loaded. */
  hasShown(): boolean;
  /** Something that the state depends on has changed. */
  changed(): void;
}

/** How an item stands, for the parts of its supply to read. */
export interface ItemState {
  /** Unknown until the manifest has been read. */
  readonly live: boolean | undefined;
  /** An item that is only preloading has none. */
  readonly playhead: Playhead | undefined;
  readonly policy: PolicyOf;
}

export const isUrgent = ({ playhead }: ItemState): boolean => !playhead || playhead.isWaiting();

/** How much could be buffered at most, on a live stream. */
export function distanceToNewestMedia(status: DecoderStatus): number {
  const newest = status.newestMedia ?? status.window.end;
  return Math.max(newest - status.position, status.bufferedAhead);
}
