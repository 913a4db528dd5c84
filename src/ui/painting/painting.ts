/**
 * A picture drawn once with the canvas API. Unlike a shader, it looks the same under WebGL and
 * canvas 2D, and costs a weak GPU nothing on later frames.
 */
export interface Painting {
  /** Paintings with one id share one texture. */
  readonly id: string;
  readonly w: number;
  readonly h: number;
  /** The words that it shows. */
  readonly text?: string;
  /** An image to fetch first, for `paint`. */
  readonly imageUrl?: string;
  /** Or the bytes of one, for a painting that soon gives way to another part of the same image. */
  readonly imageFile?: ArrayBuffer;
  /** Texture pixels for each layout pixel, where less than the stage's will do. */
  readonly maxPrecision?: number;
  /** Spares a large image the slow trip through a canvas. */
  usableAsItIs?(image: HTMLImageElement): boolean;
  paint(context: CanvasRenderingContext2D, image: HTMLImageElement): void;
}
