import type { TimeRange } from './units';

/** Where to find the picture that stands for the positions from `start` to `end`. */
export interface ThumbnailTile extends TimeRange {
  readonly url: string;
  /** Its part of the image, in pixels. Left out, the whole image. */
  readonly region?: {
    readonly x: number;
    readonly y: number;
    readonly width: number;
    readonly height: number;
  };
}

export interface Thumbnail extends ThumbnailTile {
  /** The file, such as a JPEG. Tiles of one image share the object, so decode it only when that changes. */
  readonly image: ArrayBuffer;
}
