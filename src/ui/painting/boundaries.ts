/** Whether a text may be cut before this index. */
export type Boundary = (index: number) => boolean;

type Unit = 'grapheme' | 'word';

interface Segmenter {
  segment(text: string): { containing(index: number): { index: number } | undefined };
}

interface BreakIterator {
  adoptText(text: string): void;
  first(): number;
  next(): number;
}

/** Chromium has the first from 87, and the second before that. */
interface Segmenters {
  Segmenter?: new (locales: string[], options: { granularity: Unit }) => Segmenter;
  v8BreakIterator?: new (locales: string[], options: { type: string }) => BreakIterator;
}

// What old engines cut, and should not: emoji sequences, Indic conjuncts, and the vowels that Thai
// and Lao write first. The common marks are here too, for an engine with no segmenter.
const JOINS_PREVIOUS =
  /^([\u0300-\u036f]|[\u064b-\u065f]|[\u0e30-\u0e3a]|[\u0e47-\u0e4e]|\u200c|\u200d|[\ufe00-\ufe0f]|[\udc00-\udfff]|\ud83c[\udffb-\udfff]|\udb40)/;
const JOINS_NEXT = /\u200d|\u094d|\u09cd|\u17d2|[\u0e40-\u0e44\u0ec0-\u0ec4]/;

/** Chinese and Japanese, where a line may end after any character. */
const IDEOGRAPHIC = /[\u2e80-\u9fff\uf900-\ufaff\uff00-\uff9f\ud840-\ud87f]/;
/** Thai, Lao, Burmese and Khmer, where it takes a dictionary to find the end of a word. */
const UNSPACED = /^[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]{2}$/;
const NEVER_STARTS =
  /[!),.:;?\]…’”、。々〉》」』】〕ぁぃぅぇぉっゃゅょァィゥェォッャュョ・ー！），．：；？]/;
const NEVER_ENDS = /[([‘“〈《「『【〔（]/;

const segmenters: Partial<Record<Unit, Segmenter>> = {};
const iterators: Partial<Record<Unit, BreakIterator>> = {};

/** Between what a reader takes for two characters. */
export function clusterBoundaries(text: string): Boundary {
  const engineAgrees = /[\u0300-\uffff]/.test(text) ? boundariesOf(text, 'grapheme') : () => true;
  return (index) =>
    index >= text.length ||
    (!JOINS_PREVIOUS.test(text.slice(index, index + 2)) &&
      !JOINS_NEXT.test(text.charAt(index - 1)) &&
      engineAgrees(index));
}

/** Where a reader expects a line to end. */
export function lineBoundaries(text: string): Boundary {
  let betweenWords: Boundary | undefined;
  return (index) => {
    const [before, after] = [text.charAt(index - 1), text.charAt(index)];
    if (after === ' ' || before === '\u200b') return true;
    if (NEVER_STARTS.test(after) || NEVER_ENDS.test(before)) return false;
    if (UNSPACED.test(before + after)) return (betweenWords ??= boundariesOf(text, 'word'))(index);
    return /^\S[-–—]\D$/.test(text.slice(index - 2, index + 1)) || IDEOGRAPHIC.test(before + after);
  };
}

function boundariesOf(text: string, unit: Unit): Boundary {
  const { Segmenter, v8BreakIterator } = (typeof Intl === 'object' ? Intl : {}) as Segmenters;
  if (Segmenter) {
    const segments = (segmenters[unit] ??= new Segmenter([], { granularity: unit })).segment(text);
    return (index) => segments.containing(index)?.index === index;
  }
  if (!v8BreakIterator) return () => true;
  const type = unit === 'word' ? unit : 'character';
  const iterator = (iterators[unit] ??= new v8BreakIterator([], { type }));
  const found = new Set<number>();
  iterator.adoptText(text);
  for (let index = iterator.first(); index >= 0; index = iterator.next()) found.add(index);
  return (index) => found.has(index);
}
