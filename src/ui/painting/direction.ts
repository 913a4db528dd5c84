/**
 * A canvas shapes and orders a line by itself, once it knows the line's direction. Chromium 47 has
 * neither `context.direction` nor Unicode's isolates, so it is told with embeddings and marks.
 */
export type Direction = 'ltr' | 'rtl';

const MARK = { ltr: '\u200e', rtl: '\u200f' };
const EMBED = { ltr: '\u202a', rtl: '\u202b' };
const POP = '\u202c';
const EMBEDDINGS = /[\u202a-\u202e]/g;

// Letters only: Arabic digits and commas, like Latin ones, have no direction of their own.
const RTL =
  /[\u05d0-\u05f4\u061b-\u064a\u066d-\u06d5\u06fa-\u08c9\u200f\ufb1d-\ufdfc\ufe70-\ufefc\ud802\ud803\ud83a]/;
const LTR =
  /[A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\u02b8\u0370-\u0589\u0904-\u1fff\u200e\u2c00-\u2dff\u3041-\ud7ff\ud840-\ud87f\uf900-\ufb17\uff21-\uff3a\uff41-\uffdc]/;

/** That of its first letter, if it has one. */
export function directionOf(text: string): Direction | undefined {
  const rtl = text.search(RTL);
  if (LTR.test(rtl < 0 ? text : text.slice(0, rtl))) return 'ltr';
  return rtl < 0 ? undefined : 'rtl';
}

/** A line that is ordered in this direction, whatever the canvas's own. */
export function directed(line: string, direction: Direction): string {
  if (direction === 'ltr' && !RTL.test(line)) return line;
  // Without the mark, a space at the end would take the canvas's direction.
  return embed(closeEmbeddings(line) + MARK[direction], direction);
}

function embed(text: string, direction: Direction): string {
  return EMBED[direction] + closeEmbeddings(text) + POP;
}

/** A value that keeps its own order, and leaves that of the sentence around it alone. */
export function isolate(value: string, around: Direction): string {
  if (around === 'ltr' && !RTL.test(value) && !embeddingsIn(value)) return value;
  return MARK[around] + embed(value, directionOf(value) ?? 'ltr') + MARK[around];
}

/** Put before the rest of a text, these give it the order that it had before the cut. */
export function embeddingsIn(text: string): string {
  return (text.match(EMBEDDINGS) ?? []).join('');
}

/** Ends each embedding that the text began, and no other. */
export function closeEmbeddings(text: string): string {
  let depth = 0;
  const kept = text.replace(EMBEDDINGS, (control) => {
    if (control === POP && !depth) return '';
    depth += control === POP ? -1 : 1;
    return control;
  });
  return kept + POP.repeat(depth);
}

export function withoutMarks(text: string): string {
  return text.replace(/[\u200e\u200f\u202a-\u202e]/g, '');
}
