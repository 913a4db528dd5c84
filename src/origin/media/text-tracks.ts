import { ttml } from './subtitles';
import type { Sample, Span, TextTrack } from './track';

const TIMESCALE = 1000;

const DESCRIPTIONS = [
  { word: 'en', language: 'en', label: 'English', role: 'subtitle', codec: 'stpp' },
  { word: 'fr', language: 'fr', label: 'Français', role: 'subtitle', codec: 'vtt' },
  { word: 'forced', language: 'en', label: 'Forced', role: 'forced-subtitle', codec: 'stpp' },
] as const;

/** A TTML document as one sample. `zero` is the stream time that its cues count from. */
export function ttmlSample(word: string, span: Span, zero: number): Sample {
  return {
    data: Buffer.from(ttml(word, span, zero)),
    duration: (span.end - span.start) * TIMESCALE,
    compositionOffset: 0,
    isSync: true,
  };
}

export const TEXT_TRACKS: readonly TextTrack[] = DESCRIPTIONS.map((description) => ({
  ...description,
  type: 'text',
  name: `text-${description.word}`,
  id: `text-${description.word}`,
  bitrate: 4000,
  delay: 0,
  timescale: TIMESCALE,
  timeAt: (second) => second * TIMESCALE,
  samples: (span) => [ttmlSample(description.word, span, 0)],
}));
