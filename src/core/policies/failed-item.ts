import type { PlayerError } from '../model/errors';
import type { MediaItem } from '../model/media-item';

/**
 * Decides what follows a fatal error when the playlist has another item. `skip` reports the error
 * as a warning and moves on; `stop` ends in the `error` state. Once every item has failed in turn,
 * the player stops without asking.
 */
export type FailedItemPolicy = (failure: {
  readonly item: MediaItem;
  readonly error: PlayerError;
}) => 'skip' | 'stop';
