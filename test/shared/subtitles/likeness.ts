export const FRAME = { width: 640, height: 360 };

/**
 * The tolerance for fonts. Each picture is cut into cells of 4 by 4 pixels. A cell is stray if it has
 * a colour more than 56 of 255 outside the range in the other picture's nine nearest cells, so a
 * stroke may move by 4 to 7 pixels and change weight. Up to 6% of the cells with ink may be stray.
 */
const CELL = 4;
const SHADE = 56;
export const STRAY_ALLOWED = 0.06;

const [ACROSS, DOWN] = [FRAME.width / CELL, FRAME.height / CELL];
export const GREY = 0xa9;

type Ranges = { low: Uint8Array; high: Uint8Array };

/** Takes RGBA pixels, with nothing transparent. */
export function strayShare(ours: Uint8ClampedArray, theirs: Uint8ClampedArray): number {
  const [a, b] = [rangesOf(ours), rangesOf(theirs)];
  let [inked, stray] = [0, 0];
  for (let y = 0; y < DOWN; y++) {
    for (let x = 0; x < ACROSS; x++) {
      const at = 3 * (y * ACROSS + x);
      if (isFlat(a, at) && isFlat(b, at) && isLike(a, b, at)) continue;
      inked++;
      if (isStray(a, b, x, y) || isStray(b, a, x, y)) stray++;
    }
  }
  return stray / (inked || 1);
}

const CHANNELS = [0, 1, 2];
const isFlat = ({ low, high }: Ranges, at: number) =>
  CHANNELS.every((c) => high[at + c] - low[at + c] < 8);
const isLike = (a: Ranges, b: Ranges, at: number) =>
  CHANNELS.every((c) => Math.abs(a.low[at + c] - b.low[at + c]) < 8);

function isStray(own: Ranges, other: Ranges, x: number, y: number) {
  return CHANNELS.some((channel) => {
    let [low, high] = [255, 0];
    for (let row = Math.max(0, y - 1); row <= Math.min(DOWN - 1, y + 1); row++) {
      for (let column = Math.max(0, x - 1); column <= Math.min(ACROSS - 1, x + 1); column++) {
        low = Math.min(low, other.low[3 * (row * ACROSS + column) + channel]);
        high = Math.max(high, other.high[3 * (row * ACROSS + column) + channel]);
      }
    }
    const at = 3 * (y * ACROSS + x) + channel;
    return own.low[at] < low - SHADE || own.high[at] > high + SHADE;
  });
}

function rangesOf(pixels: Uint8ClampedArray): Ranges {
  const low = new Uint8Array(3 * ACROSS * DOWN).fill(255);
  const high = new Uint8Array(low.length);
  for (let y = 0, from = 0; y < FRAME.height; y++) {
    for (let x = 0; x < FRAME.width; x++, from += 4) {
      const at = 3 * (Math.floor(y / CELL) * ACROSS + Math.floor(x / CELL));
      for (let channel = 0; channel < 3; channel++) {
        const value = pixels[from + channel];
        if (value < low[at + channel]) low[at + channel] = value;
        if (value > high[at + channel]) high[at + channel] = value;
      }
    }
  }
  return { low, high };
}
