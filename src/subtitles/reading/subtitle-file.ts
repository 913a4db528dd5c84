import type { Seconds, TimeRange } from '../../core/model/units';
import type { TimedCues } from '../cue-timer';
import { readTtml } from '../ttml/read-ttml';
import { decodeSubtitles, type EncodingHints } from './decode-subtitles';
import { toWebVtt } from './to-web-vtt';

/** Reads strict WebVTT. Throws an error whose message is the cause. */
export type WebVttParser = (document: string, offset: Seconds) => TimedCues[];

/** A document of any format, from a stream or by itself. */
export interface SubtitleFile {
  readonly bytes: Uint8Array;
  readonly url: string;
  readonly parseWebVtt: WebVttParser;
  /** The position of its zero. */
  readonly offset?: Seconds;
  /** The fragment's time, outside which TTML shows nothing. */
  readonly within?: TimeRange;
  /** The images that came with it in an MP4 sample. */
  readonly attached?: readonly Uint8Array[];
}

export interface ReadingContext extends EncodingHints {
  /** Of a document that marks some of its text as forced, shows only that. */
  readonly forcedOnly?: boolean;
  /** The `data:` URL of an image that is a file by itself, once it has arrived. */
  readonly image: (src: string) => string | undefined;
  /** For a fault that costs only part of the document. */
  readonly warn: (reason: string) => void;
}

/** Reads a few milliseconds' worth at each call, and gives the cues at the last. Throws the cause. */
export type Reading = () => readonly TimedCues[] | undefined;

// A film's subtitles come to a tenth of this.
export const MAX_BYTES = 5 * 1024 * 1024;
export const TOO_LARGE = 'the file is larger than 5 MB';

const XML_ROOT = /<(?![?!])(?:[\w.-]+:)?(\w+)/;
const CUES_AT_ONCE = 10;

/** Tells the format from the content, since names and types are often wrong. */
export function readSubtitleFile(file: SubtitleFile, context: ReadingContext): Reading {
  if (file.bytes.length > MAX_BYTES) throw new Error(TOO_LARGE);
  const text = decodeSubtitles(file.bytes, context, context.warn);
  // A fragment of a stream is empty where nothing is said.
  if (file.within && !text.trim()) return () => [];
  const root = /^\s*</.test(text) && XML_ROOT.exec(text.replace(/<!--[^]*?(-->|$)/g, ''))?.[1];
  return root === 'tt' ? readTtml(text, file, context) : readWebVtt(text, file, context);
}

function readWebVtt(text: string, file: SubtitleFile, { warn }: ReadingContext): Reading {
  const { header, cueCount, cues } = toWebVtt(text, warn);
  if (cueCount === 0 && !/^\s*WEBVTT/.test(text)) {
    throw new Error(text.trim() ? 'the file is not TTML, WebVTT or SRT' : 'the file is empty');
  }
  const read: TimedCues[] = [];
  let next = 0;
  return () => {
    const part = [header, ...cues(next, (next += CUES_AT_ONCE))].join('\n\n');
    read.push(...file.parseWebVtt(part, file.offset ?? 0));
    return next < cueCount ? undefined : read;
  };
}
