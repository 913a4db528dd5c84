import { markedEncoding } from '../../core/utilities/decode-text';
import { scriptsOf, type Script } from './code-pages';

export interface EncodingHints {
  readonly language?: string;
  readonly encoding?: string;
}

interface Guess {
  readonly encoding: string;
  /** The share of the non-ASCII characters that text in this script would not have. */
  readonly misfit: number;
  readonly commonShare: number;
}

/** Enough to judge by, and quick. */
const SAMPLE_BYTES = 16384;
const TOLERATED_MISFIT = 0.05;
/** A few words may lack the commonest letters by chance. */
const ENOUGH_TO_COUNT = 40;
const NEVER_TEXT = /[\u0080-\u009f\ue000-\uf8ff\ufffd]/g;
/** A sign within a word, or a word of accents: other scripts look so in a Latin code page. */
const NOT_LATIN =
  /[a-z\u00c0-\u017f][\xa3-\xa9\xac\xaf\xb1\xb3\xb6\xb8\xb9\xbc-\xbe\xd7\xf7]|(^|[^a-z\u00c0-\u017f])[\u00c0-\u017f]{4}/gi;
const MIXED_WORD = /[a-z][\u0370-\u06ff]|[\u0370-\u06ff][a-z]/gi;
const ADVICE = 'Save it as UTF-8, or give its `encoding`';

/**
 * Reads by the byte-order mark, the stated encoding, as UTF-8, by the XML declaration, or else in
 * the code page of the language that fits best. `warn` hears of text that may be garbled.
 */
export function decodeSubtitles(
  bytes: Uint8Array,
  { language = 'und', encoding }: EncodingHints,
  warn: (reason: string) => void,
): string {
  const readAs = (name: string, text = decode(bytes, name)): string => {
    if (text.includes('\ufffd')) warn(`some bytes are not ${name}. ${ADVICE}`);
    return text;
  };
  const certain = markedEncoding(bytes) ?? encoding;
  if (certain) return readAs(certain);
  const unicode = decode(bytes, 'utf-8');
  if (isMostlyValid(unicode)) return readAs('utf-8', unicode);
  const declared = /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(unicode)?.[1];
  if (declared) return readAs(declared);

  const best = bestGuess(sampleOf(bytes), scriptsOf(language));
  if (best.misfit <= TOLERATED_MISFIT) return readAs(best.encoding);
  warn(`it is not UTF-8, and does not look like "${language}" in ${best.encoding}. ${ADVICE}`);
  return decode(bytes, best.encoding);
}

function decode(bytes: Uint8Array, encoding: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new Error(`this device does not know the encoding "${encoding}"`);
  }
  // Some Node releases read Windows-1252 as Latin-1, unless asked to stream.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** A stray byte should not garble a UTF-8 file, though pairs in GBK are often UTF-8 by chance. */
function isMostlyValid(text: string): boolean {
  const first = text.indexOf('\ufffd');
  if (first < 0) return true;
  const sample = text.slice(Math.max(0, first - SAMPLE_BYTES), first + SAMPLE_BYTES);
  return 3 * count(sample, /\ufffd/g) <= count(sample, /[\u0080-\ufffc]/g);
}

/** Whole lines, from the first byte that is not ASCII. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - 1);
  const end = bytes.indexOf(10, start + SAMPLE_BYTES);
  return bytes.subarray(start, end < 0 ? bytes.length : end);
}

function bestGuess(sample: Uint8Array, scripts: readonly Script[]): Guess {
  const guesses: Guess[] = [];
  for (const script of scripts) {
    for (const encoding of script.encodings) guesses.push(judge(sample, encoding, script));
  }
  // A less usual code page must be plainly better.
  const merit = ({ misfit, commonShare }: Guess): number => commonShare - 2 * misfit;
  return guesses.reduce((best, guess) => (merit(guess) > merit(best) + 0.1 ? guess : best));
}

function judge(sample: Uint8Array, encoding: string, { common, mixesWithAscii }: Script): Guess {
  const text = decode(sample, encoding);
  const total = count(text, /[\u0080-\u1fff\u2070-\uffff]/g) || 1;
  const commonShare = common ? count(text, new RegExp(`[${common[0]}]`, 'gi')) / total : 0;
  if (common && total >= ENOUGH_TO_COUNT && commonShare < common[1]) {
    return { encoding, commonShare, misfit: 1 };
  }
  const odd = count(text, NEVER_TEXT) + count(text, mixesWithAscii ? NOT_LATIN : MIXED_WORD);
  // KOI8-R and Windows-1251 have each other's capitals, and few subtitles are all in capitals.
  const shouting = count(text, /[\u0410-\u042f]/g) / total;
  return { encoding, commonShare: commonShare - shouting / 3, misfit: odd / total };
}
