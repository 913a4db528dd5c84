import type { ChannelOptions, TitleOptions } from './options';

const HALF_AN_HOUR = 1800;
const EVERY_LANGUAGE = { audio: ['en', 'fr', 'en-ad'], subtitles: true, forced: false } as const;

export const DEMO_TITLES = {
  film: { duration: HALF_AN_HOUR, ...EVERY_LANGUAGE, events: true },
  clip: { duration: 60 },
  short: { duration: 6 },
  radio: { duration: HALF_AN_HOUR, rungs: [] },
  protected: { duration: HALF_AN_HOUR, ...EVERY_LANGUAGE, protection: {} },
} as const satisfies Record<string, TitleOptions>;

export const DEMO_CHANNELS = {
  live: { window: 120, ...EVERY_LANGUAGE },
  'live-short': { window: 20 },
  'live-protected': { window: 120, protection: {} },
} as const satisfies Record<string, ChannelOptions>;
