import { clusterBoundaries, lineBoundaries } from './boundaries';
import { closeEmbeddings, embeddingsIn } from './direction';

export interface Run {
  readonly text: string;
}

export interface Line<Style> {
  readonly pieces: readonly {
    readonly text: string;
    readonly x: number;
    readonly w: number;
    readonly style: Style;
  }[];
  readonly width: number;
}

export interface Bounds {
  readonly width: number;
  readonly maxLines: number;
}

/** No screen holds more, and measuring a whole pasted article would freeze a TV. */
export const MAX_CHARACTERS = 600;
const ELLIPSIS = '…';

/**
 * Breaks styled runs of text into lines: between words where it can, and between characters where
 * it cannot. What does not fit ends in an ellipsis.
 */
export function breakLines<Style extends Run>(
  runs: readonly Style[],
  bounds: Bounds,
  measure: (text: string, style: Style) => number,
): Line<Style>[] {
  const whole = runs.map((run) => run.text).join('');
  const text = whole.length > MAX_CHARACTERS ? shorten(whole) : whole;

  function lineOf(from: number, to: number, suffix = ''): Line<Style> {
    const pieces = [];
    let [width, offset] = [0, 0];
    for (const style of runs) {
      const end = offset + style.text.length;
      const start = Math.max(from, offset);
      const part = text.slice(start, Math.min(to, end));
      const [words, ending] = to <= end ? [part.replace(/\s+$/, ''), suffix] : [part, ''];
      if (part && words + ending) {
        const piece = closeEmbeddings(embeddingsIn(text.slice(0, start)) + words) + ending;
        const w = measure(piece, style);
        pieces.push({ text: piece, x: width, w, style });
        width += w;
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
    if (fits >= to) return to;

    const [endsCluster, endsWord] = [clusterBoundaries(text), lineBoundaries(text)];
    // Before an ellipsis, part of a long word says more than a line that is half empty.
    const shortest = suffix ? (from + fits) >> 1 : from;
    for (let end = fits; end > shortest; end--) if (endsWord(end) && endsCluster(end)) return end;
    for (let end = fits; end > from; end--) if (endsCluster(end)) return end;
    while (fits < to && !endsCluster(fits)) fits++;
    return fits;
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

function shorten(text: string): string {
  const endsCluster = clusterBoundaries(text.slice(0, MAX_CHARACTERS + 2));
  let end = MAX_CHARACTERS;
  while (end > 0 && !endsCluster(end)) end--;
  return text.slice(0, end) + ELLIPSIS;
}
