import { ttml } from './subtitles';
import type { Sample, Script, Span, TextTrack } from './track';

const TIMESCALE = 1000;

const DESCRIPTIONS = [
  { word: 'en', language: 'en', label: 'English', role: 'subtitle', codec: 'stpp' },
  { word: 'fr', language: 'fr', label: 'Français', role: 'subtitle', codec: 'vtt' },
  { word: 'forced', language: 'en', label: 'Forced', role: 'forced-subtitle', codec: 'stpp' },
] as const;

/** A TTML document as one sample. `zero` is the stream time that its cues count from. */
export function ttmlSample(script: Script, span: Span, zero: number): Sample {
  return {
    data: Buffer.from(ttml(script, span, zero)),
    duration: (span.end - span.start) * TIMESCALE,
    compositionOffset: 0,
    isSync: true,
  };
}

export function textTrack(
  name: string,
  script: Script,
  description: Pick<TextTrack, 'language' | 'label' | 'role' | 'codec'>,
): TextTrack {
  return {
    ...description,
    script,
    type: 'text',
    name: `text-${name}`,
    id: `text-${name}`,
    bitrate: 4000,
    delay: 0,
    timescale: TIMESCALE,
    timeAt: (second) => second * TIMESCALE,
    samples: (span) => [ttmlSample(script, span, 0)],
  };
}

export const TEXT_TRACKS = DESCRIPTIONS.map(({ word, ...rest }) => textTrack(word, word, rest));
