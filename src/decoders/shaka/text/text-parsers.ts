import type shaka from 'shaka-player';
import { Mp4Samples } from '../../../subtitles/reading/mp4-samples';
import type { SubtitleFile, WebVttParser } from '../../../subtitles/reading/subtitle-file';
import { flattenCue } from './flatten-cues';

type Text = typeof shaka.text;
type Time = shaka.extern.TextParser.TimeContext;

/** A cue that only takes a document past Shaka, unread. */
export type Carrier = shaka.text.Cue & { file?: SubtitleFile };

const TYPES = ['application/ttml+xml', 'text/vtt', 'text/srt'].concat(
  ['vtt', 'wvtt'].map((codec) => `text/vtt; codecs="${codec}"`),
  ' .ttml .TTML.im1t .ttml.im1t .ttml.im1i .ttml.im2t .ttml.im2i .ttml.etd1 .ttml.etd1|im1t .ttml.im1t|etd1'
    .split(' ')
    .map((profile) => `application/mp4; codecs="stpp${profile}"`),
);
const WHOLE_FILE = {
  periodStart: 0,
  segmentStart: 0,
  segmentEnd: Infinity,
  vttOffset: 0,
  isMpegTs: false,
};
/** How far outside its DASH segment a WebVTT cue may lie. One further out is another period's. */
const SLACK = 1;

/** Stands in for Shaka's parsers of documents. They are the whole page's, so only while needed. */
export class TextParsers {
  private originals: (shaka.extern.TextParserPlugin | null | undefined)[] = [];
  private readonly webVtt: shaka.extern.TextParserPlugin;
  private users = 0;

  constructor(private readonly text: Text) {
    this.webVtt = text.TextEngine.findParser('text/vtt') as shaka.extern.TextParserPlugin;
  }

  use(change: 1 | -1): void {
    const engine = this.text.TextEngine;
    if (this.users === 0) this.originals = TYPES.map((type) => engine.findParser(type));
    this.users += change;
    TYPES.forEach((type, index) => {
      const plugin = this.users > 0 ? () => this.carrying(type) : this.originals[index];
      if (plugin) engine.registerParser(type, plugin);
      else engine.unregisterParser(type);
    });
  }

  webVttParser(time: Time = WHOLE_FILE, manifestType = ''): WebVttParser {
    return (document, offset) => {
      const parser = this.webVtt();
      parser.setManifestType(manifestType);
      const slack = manifestType === 'HLS' ? Infinity : SLACK;
      return parser
        .parseMedia(new TextEncoder().encode(document), { ...time, vttOffset: offset }, null, [])
        .filter(
          (cue) =>
            cue.endTime > time.segmentStart - slack && cue.startTime < time.segmentEnd + slack,
        )
        .reduce<ReturnType<WebVttParser>>((all, cue) => all.concat(flattenCue(cue)), []);
    };
  }

  private carrying(type: string): shaka.extern.TextParser {
    const mp4 = type.includes('mp4') ? new Mp4Samples() : undefined;
    let manifestType = '';
    return {
      parseInit: (data) => mp4?.readInit(data),
      setManifestType: (name) => void (manifestType = name),
      parseMedia: (bytes, time, url) => {
        const within = { start: time.segmentStart, end: time.segmentEnd };
        const parseWebVtt = this.webVttParser(time, manifestType);
        const carriers: Carrier[] = [];
        for (const sample of mp4?.read(bytes, within) ??
          (bytes.length ? [{ bytes, within }] : [])) {
          const file = { ...sample, url: url ?? '', offset: time.periodStart, parseWebVtt };
          // Shaka drops a cue that starts outside the period, which a segment may straddle.
          for (const start of [sample.within.start, sample.within.end - 0.001]) {
            carriers.push(Object.assign(new this.text.Cue(start, sample.within.end, ''), { file }));
          }
        }
        return carriers;
      },
    };
  }
}
