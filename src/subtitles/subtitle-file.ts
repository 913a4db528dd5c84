import { decodeText } from '../core/utilities/decode-text';
import type { TimedCue } from './cue-timer';
import { toWebVtt } from './to-web-vtt';

/** Reads a whole TTML document, or strict WebVTT. Throws an error whose message is the cause. */
export type CueParser = (format: 'ttml' | 'vtt', document: string) => TimedCue[];

export interface SubtitleFile {
  readonly cues: readonly TimedCue[];
  /** The first line whose times cannot be read. Such cues are left out. */
  readonly badLine?: number;
}

const XML_ROOT = /<(?![?!])(\w+:)?(\w+)/;

/** Tells the format from the content, since names and types are often wrong. Throws the cause. */
export function readSubtitleFile(bytes: ArrayBuffer, parse: CueParser): SubtitleFile {
  const text = decodeText(bytes).replace(/\r\n?/g, '\n');

  const [, prefix = '', root] = (/^\s*</.test(text) && XML_ROOT.exec(text)) || [];
  if (root === 'tt') {
    // A parser may know TTML's elements only without a prefix.
    const document = text.replace(new RegExp(`(</?)${prefix}`, 'g'), '$1');
    // A lenient parser would read it as far as it goes, and say nothing.
    if (!/<\/tt\s*>/.test(document)) throw new Error('the TTML is cut short');
    return { cues: parse('ttml', document) };
  }
  const { document, cueCount, badLine } = toWebVtt(text);
  if (cueCount === 0 && !/^\s*WEBVTT/.test(text)) {
    throw new Error(text.trim() ? 'the file is not TTML, WebVTT or SRT' : 'the file is empty');
  }
  return { cues: parse('vtt', document), badLine };
}
