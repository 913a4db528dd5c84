import type shaka from 'shaka-player';
import { decodeText } from '../../../core/utilities/decode-text';
import { flattenCues, type TimedCue } from './flatten-cues';
import { toWebVtt } from './to-web-vtt';

/** Shaka's `TextEngine.findParser`. */
export type FindParser = (mimeType: string) => shaka.extern.TextParserPlugin | null | undefined;

export interface SubtitleFile {
  readonly cues: readonly TimedCue[];
  /** The first line whose times cannot be read. Such cues are left out. */
  readonly badLine?: number;
}

const XML_ROOT = /<(?![?!])(\w+:)?(\w+)/;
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
  const text = decodeText(bytes).replace(/\r\n?/g, '\n');

  const [, prefix = '', root] = (/^\s*</.test(text) && XML_ROOT.exec(text)) || [];
  if (root === 'tt') {
    const document = toPlainTtml(text, prefix);
    // Shaka would read it as far as it goes, and say nothing.
    if (!/<\/tt\s*>/.test(document)) throw new Error('the TTML is cut short');
    return { cues: flattenCues(parse('application/ttml+xml', document)) };
  }
  const { document, cueCount, badLine } = toWebVtt(text);
  if (cueCount === 0 && !/^\s*WEBVTT/.test(text)) {
    throw new Error(text.trim() ? 'the file is not TTML, WebVTT or SRT' : 'the file is empty');
  }
  return { cues: flattenCues(parse('text/vtt', document)), badLine };
}

/** Shaka knows TTML's elements only without a prefix, and loses a space between two spans. */
function toPlainTtml(text: string, prefix: string): string {
  return text
    .replace(new RegExp(`(</?)${prefix}`, 'g'), '$1')
    .replace(/<\/span>\s+(?=<span)/g, ' </span>');
}
