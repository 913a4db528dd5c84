/** The pictures on offer. The middle fifth of each is flat `rgb`, for tests to sample. */
export const RUNGS = {
  red: { width: 320, height: 180, bitrate: 300_000, rgb: [200, 64, 56] },
  amber: { width: 480, height: 270, bitrate: 600_000, rgb: [216, 152, 40] },
  green: { width: 640, height: 360, bitrate: 1_000_000, rgb: [48, 160, 88] },
  violet: { width: 960, height: 540, bitrate: 1_800_000, rgb: [136, 72, 192] },
  blue: { width: 1280, height: 720, bitrate: 3_000_000, rgb: [40, 96, 200] },
} as const;

/** The sounds on offer: each is one tone, of `pitch` hertz. */
export const AUDIO_TRACKS = {
  en: { language: 'en', label: 'English', role: 'main', pitch: 440 },
  fr: { language: 'fr', label: 'Français', role: 'dub', pitch: 880 },
  'en-ad': { language: 'en', label: 'Audio description', role: 'description', pitch: 660 },
} as const;

export type RungName = keyof typeof RUNGS;
export type AudioName = keyof typeof AUDIO_TRACKS;

export const FULL_LADDER = Object.keys(RUNGS) as readonly RungName[];

/** Each second of video is one closed group of pictures, so any whole second can start a fragment. */
export const FRAME_RATE = 25;

export const AUDIO = { sampleRate: 48_000, frameSize: 1024, channels: 2 } as const;
