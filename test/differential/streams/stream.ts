import type { Route } from '../../../src/origin/site';
import type { Change } from '../page/outcome';

export type Television = 'tizen' | 'webos';

export interface Stream {
  readonly name: string;
  /** Makes the stream, if it is not there already. */
  open(): Promise<Opened>;
  /** ClearKey keys by id, in hex. */
  readonly keys?: Record<string, string>;
  /** Where to seek, if the place matters. */
  readonly seekTo?: number;
  /** A live stream whose end would not be announced in time to wait for it. */
  readonly endless?: boolean;
  /** The profiles under which it is also played. */
  readonly televisions?: readonly Television[];
  /** Of our own streams: the changes of track that must be made. */
  readonly offers?: readonly Change[];
  /** Of our own streams: where the manifest says to start, if not at the beginning. */
  readonly startsAt?: number;
  /** Of our own streams: the recovery that is the right answer to a fault in it. */
  readonly remedy?: string;
  /** Of our own streams: who is known not to start it. Otherwise both must. */
  readonly defeats?: 'shaka' | 'both';
}

export interface Opened {
  readonly folder: string;
  /** The manifest's path in the folder. */
  readonly manifest: string;
  /** Stands between a request and the file that it names. */
  readonly gate?: (...request: Parameters<Route>) => ReturnType<Route> | undefined;
  /** Ends a live stream. */
  finish?(): void;
}
