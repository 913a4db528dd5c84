import type shaka from 'shaka-player';
import type { CueParser } from '../../../subtitles/subtitle-file';
import { flattenCues } from './flatten-cues';

const WHOLE_FILE = {
  periodStart: 0,
  segmentStart: 0,
  segmentEnd: Infinity,
  vttOffset: 0,
  isMpegTs: false,
};

/** The causes behind Shaka's error codes, whose messages hold only the number. */
const PARSER_FAULTS: Readonly<Record<number, string>> = {
  2000: 'the WebVTT header is malformed',
  2001: 'a cue has a time that cannot be read, or is outside its parent element',
  2005: 'the TTML is not well-formed',
};

/** Reads subtitle files with Shaka's parsers. */
export function cueParser(engine: typeof shaka.text.TextEngine): CueParser {
  return (format, document) => {
    const mimeType = format === 'ttml' ? 'application/ttml+xml' : 'text/vtt';
    const parser = engine.findParser(mimeType)?.();
    if (!parser) throw new Error(`this build of Shaka has no parser for ${mimeType}`);
    // Shaka loses a space between two spans.
    const text =
      format === 'ttml' ? document.replace(/<\/span>\s+(?=<span)/g, ' </span>') : document;
    try {
      return flattenCues(parser.parseMedia(new TextEncoder().encode(text), WHOLE_FILE, null, []));
    } catch (thrown) {
      const fault = PARSER_FAULTS[(thrown as { code: number }).code];
      throw fault ? new Error(fault) : thrown;
    }
  };
}
