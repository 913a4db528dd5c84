import type { MediaItem } from './media-item';

/**
 * The gate before every start of an item. It gets the app's own item, whose `url` may be any name,
 * and its answer, which needs a `url`, is laid over that. Nothing declines a preload; for the other
 * reasons, nothing or a rejection ends in `RESOLVE_FAILED`.
 */
export type Resolve = (
  item: MediaItem,
  context: ResolveContext,
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- one that declines need not return
) => MediaItem | undefined | void | PromiseLike<MediaItem | undefined | void>;

export interface ResolveContext {
  /** `expired` follows a 401 or a 403, and playback goes on from the same position. */
  readonly reason: 'play' | 'preload' | 'expired';
  /** Stops the time-out until `answer` settles, as for a PIN or a sign-in. */
  waitForViewer<T>(answer: PromiseLike<T>): Promise<T>;
}
