// The JSON that the back end sends. Yours will differ: `api.ts` is where to reshape it.
import type { CatalogueItem } from 'smp-tv/app';

export interface Title extends CatalogueItem {
  readonly isSeries?: boolean;
}

export interface PageAnswer {
  readonly items: readonly Title[];
  /** The path of the next page. */
  readonly next?: string;
}

export interface RowAnswer extends PageAnswer {
  readonly title: string;
}

export interface RowsAnswer {
  readonly rows: readonly RowAnswer[];
  readonly next?: string;
}

export interface Season {
  readonly title: string;
  readonly episodes: readonly Title[];
}

/** A programme in the schedule. Its times are in milliseconds since 1970. */
export interface Listing {
  readonly title: string;
  readonly description: string;
  readonly start: number;
  readonly end: number;
  readonly image?: string;
  readonly catchUp?: Title;
}

export type Stream = Pick<Title, 'url' | 'drm' | 'thumbnails' | 'markers' | 'breaks'>;

/** Either the stream, or what the viewer lacks for it. */
export interface PlayAnswer {
  readonly stream?: Stream;
  readonly needs?: 'sign-in' | 'pin' | 'region';
}
