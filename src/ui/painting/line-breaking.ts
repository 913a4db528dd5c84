export interface Run {
  readonly text: string;
}

export interface Line<Style> {
  readonly pieces: readonly { readonly text: string; readonly x: number; readonly style: Style }[];
  readonly width: number;
}

export interface Bounds {
  readonly width: number;
  readonly maxLines: number;
}

/** No screen holds more, and measuring a whole pasted article would freeze a TV. */
const MAX_CHARACTERS = 600;
const ELLIPSIS = '…';

/**
 * Breaks styled runs of text into lines: at spaces where it can, and anywhere where it cannot, as
 * in Chinese. What does not fit ends in an ellipsis.
 */
export function breakLines<Style extends Run>(
  runs: readonly Style[],
  bounds: Bounds,
  measure: (text: string, style: Style) => number,
): Line<Style>[] {
  const text = runs
    .map((run) => run.text)
    .join('')
    .slice(0, MAX_CHARACTERS);

  function lineOf(from: number, to: number, suffix = ''): Line<Style> {
    const pieces = [];
    let [width, offset] = [0, 0];
    for (const style of runs) {
      const end = offset + style.text.length;
      const part = text.slice(Math.max(from, offset), Math.min(to, end));
      const piece = part && (to <= end ? part.replace(/\s+$/, '') + suffix : part);
      if (piece) {
        pieces.push({ text: piece, x: width, style });
        width += measure(piece, style);
      }
      offset = end;
    }
    return { pieces, width };
  }

  function longestFit(from: number, to: number, suffix: string): number {
    let [fits, overflows] = [from + 1, to + 1];
    while (overflows - fits > 1) {
      const middle = (fits + overflows) >> 1;
      if (lineOf(from, middle, suffix).width <= bounds.width) fits = middle;
      else overflows = middle;
    }
    const space = text.lastIndexOf(' ', fits);
    if (space > from && fits < to) return space;
    const splitsPair = /[\ud800-\udbff]/.test(text.charAt(fits - 1));
    return splitsPair ? fits + (fits - 1 > from ? -1 : 1) : fits;
  }

  const lines: Line<Style>[] = [];
  for (let from = 0; from < text.length && lines.length < bounds.maxLines;) {
    const newline = text.indexOf('\n', from);
    let to = newline < 0 ? text.length : newline;
    let line = lineOf(from, to);
    const isLast = lines.length === bounds.maxLines - 1;
    if (line.width > bounds.width || (isLast && /\S/.test(text.slice(to)))) {
      const suffix = isLast ? ELLIPSIS : '';
      to = longestFit(from, to, suffix);
      line = lineOf(from, to, suffix);
    }
    lines.push(line);
    from = /[ \n]/.test(text.charAt(to)) ? to + 1 : to;
  }
  return lines;
}
