import { PNG } from 'pngjs';

export type Rgb = [red: number, green: number, blue: number];

/** Each name, with the hue in degrees at which it ends. */
const HUES = [
  ['red', 20],
  ['amber', 50],
  ['yellow', 70],
  ['green', 170],
  ['cyan', 200],
  ['blue', 255],
  ['violet', 290],
  ['magenta', 340],
  ['red', 360],
] as const;

export type Colour = (typeof HUES)[number][0] | 'black' | 'grey' | 'white';

/** The colour of a PNG at a fraction of its width and height. */
export function rgbAt(png: Buffer, { x = 0.5, y = 0.5 } = {}): Rgb {
  const { width, height, data } = PNG.sync.read(png);
  const at = 4 * (Math.round(y * (height - 1)) * width + Math.round(x * (width - 1)));
  return [data[at], data[at + 1], data[at + 2]];
}

/** Goes by hue, which survives the different ways in which browsers convert video to RGB. */
export function colourName([red, green, blue]: Rgb): Colour {
  const brightest = Math.max(red, green, blue);
  const chroma = brightest - Math.min(red, green, blue);
  if (chroma < 32) return brightest < 48 ? 'black' : brightest > 208 ? 'white' : 'grey';
  const radians = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
  const hue = ((radians * 180) / Math.PI + 360) % 360;
  return HUES.find(([, end]) => hue < end)![0];
}
