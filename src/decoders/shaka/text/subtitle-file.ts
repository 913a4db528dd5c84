import type shaka from 'shaka-player';
import { decodeText } from '../../../core/model/decode-text';
import { flattenCues, type TimedCue } from './flatten-cues';
import { toWebVtt } from './to-web-vtt';

/** Shaka's `TextEngine.findParser`. */
export type FindParser = (mimeType: string) => shaka.extern.TextParserPlugin | null | undefined;

export interface SubtitleFile {
  readonly cues: readonly TimedCue[];
  /** How many cues were dropped because their times could not be read. */
  readonly unreadable: number;
}

const TTML_ROOT = /^\s*<(?:[^]*?<)??(\w+:)?tt[\s>]/;
const TIMING_LINE = /^[ \t]*\d[^\n]*-->/gm;
const WHOLE_FILE = {
  periodStart: 0,
  segmentStart: 0,
  segmentEnd: Infinity,
  vttOffset: 0,
  isMpegTs: false,
};

/** Tells the format from the content, since names and types are often wrong. Throws the cause. */
export function readSubtitleFile(bytes: ArrayBuffer, findParser: FindParser): SubtitleFile {
  const parse = (mimeType: string, document: string): shaka.text.Cue[] => {
    const parser = findParser(mimeType)?.();
    if (!parser) throw new Error(`this build of Shaka has no parser for ${mimeType}`);
    return parser.parseMedia(new TextEncoder().encode(document), WHOLE_FILE, null, []);
  };
  const text = decodeText(bytes).replace(/\r*\n|\r/g, '\n');

  const root = TTML_ROOT.exec(text);
  if (root) {
    const cues = parse('application/ttml+xml', toPlainTtml(text, root[1] ?? ''));
    return { cues: flattenCues(cues), unreadable: 0 };
  }
  const expected = text.match(TIMING_LINE)?.length ?? 0;
  if (expected === 0 && !/^\s*WEBVTT/.test(text)) {
    throw new Error(text.trim() ? 'the file is not TTML, WebVTT or SRT' : 'the file is empty');
  }
  const cues = parse('text/vtt', toWebVtt(text));
  return { cues: flattenCues(cues), unreadable: Math.max(0, expected - cues.length) };
}

/** Shaka knows TTML's elements only without a prefix, and loses a space between two spans. */
function toPlainTtml(text: string, prefix: string): string {
  return text
    .replace(new RegExp(`(</?)${prefix}`, 'g'), '$1')
    .replace(/<\/span>\s+(?=<span)/g, ' </span>');
}
