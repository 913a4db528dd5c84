import type { Cue, CueSpan } from '../core/model/cues';
import { clamp } from '../core/model/units';
import { ofHeight, ofWidth, USUAL, type Scene, type SceneNode, type SceneStyle } from './scene';

/** Text in one style, with the spaces around it as they were written. */
export interface Run extends CueSpan {
  readonly underline?: boolean;
  /** The reading that goes over the run before it. */
  readonly annotates?: boolean;
}

/** Where lines go, in fractions of the picture. For vertical text, `from` counts from the top. */
export interface CueBox {
  readonly align: Cue['align'];
  readonly from: number;
  readonly length: number;
  /** Across the lines. `edge` says which part of the text lies there. */
  readonly line: number;
  readonly edge: 'before' | 'center' | 'after';
  readonly vertical?: 'tbrl' | 'tblr';
  /** A window that ends at `line`, and shows only the last lines of the cues that share it. */
  readonly rollUp?: { readonly name: string; readonly lines: number };
}

export const HOW_FAR_ACROSS = { left: 0, center: 0.5, right: 1 };

const FIRST_LETTER_IS_RTL =
  /^[^A-Za-z\u00c0-\u058f\u0904-\u1fff\u200e\u3040-\ud7ff]*[\u0590-\u08ff\u200f\ufb1d-\ufefc]/;

export const isRightToLeft = (text: string): boolean => FIRST_LETTER_IS_RTL.test(text);

/** The fields that an app can draw from by itself. */
export function plainCue(runs: readonly Run[], align: Cue['align'], x: number, y: number): Cue {
  const spans = tidy(runs);
  const [across, down] = [rounded(x), rounded(y)];
  const position = { ...(across !== 0.5 && { x: across }), ...(down !== 1 && { y: down }) };
  const text = spans.map((span) => span.text).join('');
  return { text, spans, align, ...(Object.keys(position).length > 0 && { position }) };
}

/** For a cue that came with no layout, as from another decoder. */
export function sceneOfCue({ spans, align, position }: Cue): Scene {
  const { x = 0.5, y = 1 } = position ?? {};
  const edge = y < 1 / 3 ? 'before' : y > 2 / 3 ? 'after' : 'center';
  return sceneOfRuns(spans, { align, ...extentAround(x, HOW_FAR_ACROSS[align]), line: y, edge });
}

/** The longest box, up to `size`, that has `position` at `anchor` of its length. */
export function extentAround(
  position: number,
  anchor: number,
  size = 1,
): Pick<CueBox, 'from' | 'length'> {
  const before = anchor > 0 ? position / anchor : 1;
  const after = anchor < 1 ? (1 - position) / (1 - anchor) : 1;
  const length = Math.min(size, before, after);
  return { from: position - anchor * length, length };
}

export function sceneOfRuns(runs: readonly Run[], box: CueBox): Scene {
  const rtl = !box.vertical && isRightToLeft(runs.map(({ text }) => text).join(''));
  const style: SceneStyle = {
    direction: rtl ? 'rtl' : 'ltr',
    textAlign: box.align,
    fontSize: ofHeight(USUAL.fontSize),
    lineHeight: ofHeight(USUAL.lineHeight),
    linePadding: ofWidth(USUAL.linePadding),
    fillLineGap: true,
  };
  const contents = [{ kind: 'p', style, contents: nodesOf(runs) }];
  return {
    regions: [{ kind: 'region', style: regionAt(box), rollUp: box.rollUp?.name, contents }],
  };
}

/** But for a roll-up window, a region has no depth: its text overflows from the line it is on. */
function regionAt({ align, from, length, line, edge, vertical, rollUp }: CueBox): SceneStyle {
  // The box is cut to the margins around its anchor, so that the text stays where it was put.
  const [anchor, room] = [HOW_FAR_ACROSS[align], 1 - 2 * USUAL.margin];
  const at = clamp((from + anchor * length - USUAL.margin) / room, 0, 1);
  const size = room * Math.max(extentAround(at, anchor, length / room).length, 0.1);
  const start = clamp(
    USUAL.margin + room * at - anchor * size,
    USUAL.margin,
    1 - USUAL.margin - size,
  );
  const depth = (rollUp?.lines ?? 0) * USUAL.lineHeight;
  const side = clamp(vertical === 'tbrl' ? 1 - line : line, USUAL.margin, 1 - USUAL.margin);
  return {
    origin: { w: ofWidth(vertical ? side : start), h: ofHeight(vertical ? start : line - depth) },
    extent: { w: ofWidth(vertical ? 0 : size), h: ofHeight(vertical ? size : depth) },
    displayAlign: edge,
    writingMode: vertical ?? 'lrtb',
    overflow: rollUp ? 'hidden' : 'visible',
  };
}

function nodesOf(runs: readonly Run[]): SceneNode[] {
  const nodes: SceneNode[] = [];
  for (const run of runs) {
    const base = run.annotates && nodes.pop();
    if (base) {
      const contents = [base, spanOf(run, run.text)];
      nodes.push({ kind: 'span', style: { ruby: 'container' }, contents });
      continue;
    }
    run.text.split('\n').forEach((text, index) => {
      if (index > 0) nodes.push({ kind: 'br', style: {} });
      if (text) nodes.push(spanOf(run, text));
    });
  }
  return nodes;
}

function spanOf(run: Run, text: string): SceneNode {
  const style = {
    color: run.color,
    backgroundColor: run.background,
    fontSize: ofHeight(USUAL.fontSize / (run.annotates ? 2 : 1)),
    fontStyle: run.italic ? 'italic' : 'normal',
    fontWeight: run.bold ? 'bold' : 'normal',
    textDecoration: [run.underline ? 'underline' : 'none'],
    ruby: run.annotates ? 'text' : 'none',
  };
  return { kind: 'span', style, text };
}

/** Joins neighbours of one style, and drops the spaces around lines. */
function tidy(runs: readonly Run[]): CueSpan[] {
  const spans: CueSpan[] = [];
  let gap = '';
  for (const run of runs) {
    const words = run.text.trim();
    const wordsAt = words ? run.text.indexOf(words) : run.text.length;
    gap += run.text.slice(0, wordsAt);
    if (!words) continue;
    const last = spans[spans.length - 1];
    const text = (last && gap ? gap.replace(/[^\n]/g, '') || ' ' : '') + words;
    if (last && sameStyle(last, run)) spans[spans.length - 1] = styled(last.text + text, last);
    else spans.push(styled(text, run));
    gap = run.text.slice(wordsAt + words.length);
  }
  return spans;
}

function styled(text: string, { color, background, italic, bold }: Run): CueSpan {
  return {
    text,
    ...(color && { color }),
    ...(background && { background }),
    ...(italic && { italic }),
    ...(bold && { bold }),
  };
}

function sameStyle(a: Run, b: Run): boolean {
  return JSON.stringify(styled('', a)) === JSON.stringify(styled('', b));
}

function rounded(fraction: number): number {
  return Math.round(clamp(fraction, 0, 1) * 1000) / 1000;
}
