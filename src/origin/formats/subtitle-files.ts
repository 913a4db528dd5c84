import type { OriginRequest, Resource } from '../http/messages';
import { subRip, ttml, webVtt } from '../media/subtitles';

const HALF_AN_HOUR = { start: 0, end: 1800 };

const FORMATS = {
  vtt: { type: 'text/vtt', write: webVtt },
  ttml: { type: 'application/ttml+xml', write: ttml },
  srt: { type: 'application/x-subrip', write: subRip },
};

/** Files to side-load, such as `/subtitles/de.vtt`, in any language. */
export function subtitleFile({ path }: OriginRequest): Resource | undefined {
  const [, language, extension] = /^\/subtitles\/([a-z]{2,3})\.(vtt|ttml|srt)$/.exec(path) ?? [];
  if (!language) return undefined;
  const { type, write } = FORMATS[extension as keyof typeof FORMATS];
  return { kind: 'text', reply: () => ({ type, body: write(language, HALF_AN_HOUR) }) };
}
