import type shaka from 'shaka-player';
import type { CueSpan } from '../../../core/model/cues';
import type { Seconds } from '../../../core/model/units';
import type { TimedCue } from '../../../subtitles/cue-timer';
import { placementOf } from './placement';

interface TimedSpan {
  readonly start: Seconds;
  readonly end: Seconds;
  readonly span: CueSpan;
}

type Style = Omit<CueSpan, 'text'>;

const BOLD = 700;

/** Turns Shaka's trees of containers, paragraphs and spans into plain cues. */
export function flattenCues(cues: readonly shaka.text.Cue[]): TimedCue[] {
  const flat: TimedCue[] = [];
  const visit = (node: shaka.text.Cue, inherited: Style, outer?: shaka.text.CueRegion): void => {
    const region = node.region?.id ? node.region : outer;
    if (!node.isContainer) flat.push(...stagesOf(node, inherited, region));
    else for (const child of node.nestedCues) visit(child, styleOf(node, inherited), region);
  };
  for (const cue of cues) visit(cue, {});
  return flat;
}

/** Live subtitles time each word, so a paragraph gives a cue for every stage of its growth. */
function stagesOf(
  paragraph: shaka.text.Cue,
  inherited: Style,
  region?: shaka.text.CueRegion,
): TimedCue[] {
  const pieces = spansOf(paragraph, inherited, -Infinity, Infinity);
  const times = pieces
    .map(({ start }) => start)
    .concat(pieces.map(({ end }) => end))
    .filter((time, index, all) => all.indexOf(time) === index)
    .sort((a, b) => a - b);
  const placement = placementOf(paragraph, region);
  return times
    .map((start, index) => {
      const showing = pieces.filter((piece) => piece.start <= start && start < piece.end);
      const spans = tidy(showing.map(({ span }) => span));
      const text = spans.map((span) => span.text).join('');
      return { start, end: times[index + 1] ?? start, cue: { text, spans, ...placement } };
    })
    .filter(({ cue }) => cue.text);
}

function spansOf(node: shaka.text.Cue, inherited: Style, from: Seconds, to: Seconds): TimedSpan[] {
  const style = styleOf(node, inherited);
  const [start, end] = [Math.max(from, node.startTime), Math.min(to, node.endTime)];
  const text = node.lineBreak ? '\n' : node.payload;
  const own: TimedSpan[] = text ? [{ start, end, span: { ...style, text } }] : [];
  return own.concat(...node.nestedCues.map((child) => spansOf(child, style, start, end)));
}

function styleOf({ color, fontStyle, fontWeight }: shaka.text.Cue, inherited: Style): Style {
  return {
    ...inherited,
    ...(color && { color }),
    ...(/italic|oblique/.test(fontStyle) && { italic: true }),
    ...(Number(fontWeight) >= BOLD && { bold: true }),
  };
}

/** Joins neighbours of one style, and drops the spaces that indented XML leaves around lines. */
function tidy(pieces: readonly CueSpan[]): CueSpan[] {
  const spans: CueSpan[] = [];
  let gap = '';
  for (const piece of pieces) {
    const words = piece.text.trim();
    const wordsAt = words ? piece.text.indexOf(words) : piece.text.length;
    gap += piece.text.slice(0, wordsAt);
    if (!words) continue;
    const last = spans[spans.length - 1];
    const text = (last && gap ? gap.replace(/[^\n]/g, '') || ' ' : '') + words;
    if (last && sameStyle(last, piece))
      spans[spans.length - 1] = { ...last, text: last.text + text };
    else spans.push({ ...piece, text });
    gap = piece.text.slice(wordsAt + words.length);
  }
  return spans;
}

function sameStyle(a: Style, b: Style): boolean {
  return a.color === b.color && a.italic === b.italic && a.bold === b.bold;
}
