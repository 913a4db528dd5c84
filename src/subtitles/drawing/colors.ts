import type { Rgba } from '../imsc';

export const WHITE: Rgba = [255, 255, 255, 255];
export const BLACK: Rgba = [0, 0, 0, 255];

let reader: CanvasRenderingContext2D | null | undefined;

/** Any colour that the browser knows. Nothing else that a document says gets through. */
export function rgbaOf(css: string | undefined): Rgba | undefined {
  reader ??= document.createElement('canvas').getContext('2d');
  if (!css || !reader) return undefined;
  // A canvas ignores what it cannot read, which then leaves this one.
  const unread = (reader.fillStyle = '#010203');
  reader.fillStyle = css;
  const read = reader.fillStyle;
  if (read === unread && css !== unread) return undefined;
  const hex = read.startsWith('#') && read.match(/\w\w/g)?.map((pair) => parseInt(pair, 16));
  const [red = 0, green = 0, blue = 0, alpha = 1] =
    hex || (read.match(/[\d.]+/g) ?? []).map(Number);
  return [red, green, blue, Math.round(alpha * 255)];
}

function brightness([red, green, blue]: Rgba): number {
  return (0.3 * red + 0.59 * green + 0.11 * blue) / 255;
}

export function canBeRead(text: Rgba, ground: Rgba): boolean {
  return ground[3] < 64 || Math.abs(brightness(text) - brightness(ground)) > 0.2;
}

export function contrasting(color: Rgba): Rgba {
  return brightness(color) > 0.25 ? BLACK : WHITE;
}
