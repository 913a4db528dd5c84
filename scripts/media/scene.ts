/**
 * Paints the test picture in shades of one hue: 0 is black, 128 the rung's colour and 255 white.
 * Hills lie under a sky, in which a sun and a timecode both come round once a loop.
 */
export const WIDTH = 1280;
export const HEIGHT = 720;

const HUE = 128;
const TURN = 2 * Math.PI;

interface Area {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

const clamp = (value: number): number => Math.min(1, Math.max(0, value));

function blend(
  picture: Uint8Array,
  area: Area,
  shade: number,
  opacityAt: (x: number, y: number) => number,
): void {
  for (let y = Math.floor(area.top); y < area.bottom; y++) {
    for (let x = Math.floor(area.left); x < area.right; x++) {
      const under = picture[y * WIDTH + x] ?? 0;
      picture[y * WIDTH + x] = Math.round(under + (shade - under) * clamp(opacityAt(x, y)));
    }
  }
}

function paintLandscape(): Uint8Array {
  const picture = new Uint8Array(WIDTH * HEIGHT).fill(HUE);
  const whole = { left: 0, top: 0, right: WIDTH, bottom: HEIGHT };
  blend(picture, whole, 72, (_x, y) => clamp(1 - y / 280) ** 2);
  blend(picture, whole, 176, (_x, y) => clamp((y - 440) / 130) ** 1.5);
  [104, 78, 54, 34].forEach((shade, layer) => {
    const ridgeAt = (x: number): number =>
      510 + 50 * layer + 34 * Math.sin(x / 190 + 2.1 * layer) + 13 * Math.sin(x / 83 + 4 * layer);
    blend(picture, whole, shade, (x, y) => (y - ridgeAt(x)) / 1.5);
  });
  return picture;
}

function paintSun(picture: Uint8Array, phase: number): void {
  const [x, y] = [1010 + 110 * Math.cos(TURN * phase), 270 + 60 * Math.sin(TURN * phase)];
  const area = { left: x - 110, top: y - 110, right: x + 110, bottom: y + 110 };
  blend(picture, area, 232, (px, py) => {
    const distance = Math.hypot(px - x, py - y);
    return Math.max((52 - distance) / 3, 0.4 * clamp((110 - distance) / 60) ** 2);
  });
}

/** Strokes on a grid one unit wide and two high, so that no font is needed. */
const STROKES: Record<string, readonly [number, number, number, number]> = {
  a: [0, 0, 1, 0],
  b: [1, 0, 1, 1],
  c: [1, 1, 1, 2],
  d: [0, 2, 1, 2],
  e: [0, 1, 0, 2],
  f: [0, 0, 0, 1],
  g: [0, 1, 1, 1],
  '.': [0.5, 2, 0.5, 2],
};
const DIGITS = 'abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg'.split(' ');

function paintText(picture: Uint8Array, text: string): void {
  const [unit, pitch, weight] = [18, 32, 3];
  [...text].forEach((character, column) => {
    const [x, y] = [WIDTH / 2 + (column - text.length / 2) * pitch + 7, 150];
    for (const name of DIGITS[Number(character)] ?? character) {
      const [x1, y1, x2, y2] = STROKES[name] ?? [0, 0, 0, 0];
      const [left, top, right, bottom] = [
        x + x1 * unit,
        y + y1 * unit,
        x + x2 * unit,
        y + y2 * unit,
      ];
      const area = { left: left - 4, top: top - 4, right: right + 4, bottom: bottom + 4 };
      blend(picture, area, 225, (px, py) => {
        return (
          weight -
          Math.hypot(Math.max(left - px, px - right, 0), Math.max(top - py, py - bottom, 0))
        );
      });
    }
  });
}

/** Every frame of the loop. The timecode reads seconds, then frames. */
export function* paintFrames(seconds: number, frameRate: number): Generator<Uint8Array> {
  const landscape = paintLandscape();
  const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  for (let frame = 0; frame < seconds * frameRate; frame++) {
    const picture = landscape.slice();
    paintSun(picture, frame / (seconds * frameRate));
    paintText(picture, `${twoDigits(frame / frameRate)}.${twoDigits(frame % frameRate)}`);
    yield picture;
  }
}
