import type { PlayerError } from '../model/errors';
import type { LoadEvent, PlayerEvents } from '../model/events';
import type { MediaItem } from '../model/media-item';
import type { BitsPerSecond, Seconds } from '../model/units';
import { maskUrl } from '../utilities/mask';

/** The words of a log line. Those that are missing are left out. */
export type Words = readonly (string | number | false | undefined)[];

export const time = (value: Seconds): string => `${value.toFixed(2)}s`;
export const rate = (value?: BitsPerSecond): string | undefined =>
  value ? `${Math.round(value / 1000)}kbit/s` : undefined;
export const lines = (height?: number): string | undefined => (height ? `${height}p` : undefined);

const error = ({ code, message }: PlayerError): Words => [code, message];
const request = ({ kind, url, attempt }: LoadEvent): Words => [
  kind,
  maskUrl(url),
  attempt > 1 && `attempt=${attempt}`,
];
// An item is never printed whole, since it holds headers and keys.
const name = ({ id, url }: MediaItem): string => id ?? maskUrl(String(url));

export const DESCRIBE: { [Name in keyof PlayerEvents]: (event: PlayerEvents[Name]) => Words } = {
  state: ({ state, reason }) => [state, reason],
  progress: ({ position, buffered }) => [time(position), `buffered=${time(buffered)}`],
  timeline: ({ format, live, duration, periods }) => [
    format,
    live ? 'live' : time(duration),
    `periods=${periods.length}`,
  ],
  tracks: ({ selected: { audio, text } }) => [
    `audio=${audio?.language ?? 'none'}`,
    `text=${text?.language ?? 'none'}`,
  ],
  bitrate: ({ rung, reason }) => [lines(rung.height), rate(rung.bitrate), reason],
  videoSize: ({ width, height }) => [`${width}x${height}`],
  volume: ({ volume, muted }) => [volume, muted && 'muted'],
  seekCompleted: ({ position }) => [time(position)],
  cues: (cues) => cues.map(({ text }) => `"${text}"`),
  timedEvent: ({ source, scheme, position }) => [source, scheme, time(position)],
  error,
  warning: error,
  behindLiveWindow: ({ action, skipped }) => [action, `skipped=${time(skipped)}`],
  transition: ({ item, reason }) => [name(item), reason],
  break: (now) => (now ? [name(now.item), `${now.index + 1}/${now.count}`] : ['over']),
  discontinuity: ({ from, to, reason }) => [time(from), '->', time(to), reason],
  playlist: ({ items }) => [`items=${items.length}`],
  loadStarted: request,
  loadCompleted: (load) => [
    ...request(load),
    `${load.bytes}B`,
    load.fromCache ? 'cached' : time(load.elapsed),
  ],
  loadCancelled: request,
  loadFailed: (load) => [...request(load), load.error.code, load.error.status],
  decoderReady: ({ name, elapsed }) => [name, time(elapsed)],
  droppedFrames: ({ count }) => [count],
  drm: ({ keySystem, type }) => [keySystem, type],
  recovery: ({ action, cause }) => [action, ...error(cause)],
};
