const MARKUP =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<(\/?)((?:[\w.-]{1,32}:)?([\w.-]{1,64}))(?:[^<>"']|"[^"<]*"|'[^'<]*')*>/g;
const CONTAINERS = ['tt', 'body', 'div'];
/** In characters: a few milliseconds of parsing on a TV. */
const PART_LENGTH = 3000;
const MAX_PART_LENGTH = 512 * 1024;
const MAX_DEPTH = 32;

interface OpenElement {
  readonly tag: string;
  readonly name: string;
  /** Whether each child is timed and styled the same without its siblings. */
  divisible: boolean;
}

/**
 * Gives a document as several, one at each call, each with the whole head and some of the
 * paragraphs. imscJS parses in one go, which for a film would freeze a TV for seconds.
 */
export function splitTtml(text: string): () => string | undefined {
  const markup = new RegExp(MARKUP);
  const open: OpenElement[] = [];
  let head: string | undefined;
  let opening = '';
  let from = 0;
  let ended = false;

  function cut(): string {
    const closing = open.reduceRight((tags, { name }) => `${tags}</${name}>`, '');
    const part = opening + text.slice(from, markup.lastIndex) + closing;
    opening = open.slice(1).reduce((tags, { tag }) => tags + tag, head ?? '');
    from = markup.lastIndex;
    ended = open.length === 0;
    return part;
  }

  function enter([tag, , name = '', localName = '']: RegExpExecArray, at: number): void {
    const parent = open[open.length - 1];
    if (localName === 'body') head ??= text.slice(0, at);
    if (localName === 'set' && parent) parent.divisible = false;
    if (tag.endsWith('/>')) return;
    const divisible = CONTAINERS.includes(localName) && !/timeContainer\s*=\s*.seq/.test(tag);
    if (open.push({ tag, name, divisible }) > MAX_DEPTH) {
      throw new Error(`its elements are nested more than ${MAX_DEPTH} deep`);
    }
  }

  return () => {
    if (ended) return undefined;
    for (let match; (match = markup.exec(text));) {
      const [tag, closes, name] = match;
      const length = markup.lastIndex - from;
      if (length > MAX_PART_LENGTH) throw new Error('it has an element of more than 512 kB');
      if (!name) continue;
      if (!closes) enter(match, match.index);
      else if (open.pop()?.name !== name)
        throw new Error(`${tag} ${lineOf(match)} is out of place`);
      if (open.length === 0) return cut();
      const isDue = head !== undefined && length > Math.max(PART_LENGTH, head.length);
      if (isDue && (closes || tag.endsWith('/>')) && open.every((one) => one.divisible))
        return cut();
    }
    throw new Error('the TTML is cut short');
  };
}

function lineOf({ input, index }: RegExpExecArray): string {
  return `on line ${input.slice(0, index).split('\n').length}`;
}
