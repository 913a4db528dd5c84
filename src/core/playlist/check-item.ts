import { PlayerError } from '../model/errors';
import type { MediaItem } from '../model/media-item';
import { isObject } from '../utilities/is-object';

const FORMATS = ['smooth', 'dash', 'hls', 'progressive'];

const isUrl = (value: unknown): boolean => typeof value === 'string' && value.trim() !== '';
const urlOf = (value: unknown): unknown => (value as { url?: unknown } | undefined)?.url;
const isTime = (value: unknown): boolean => typeof value === 'number' && value >= 0;
const isListOf = (value: unknown, isEntry: (entry: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(isEntry);

/** What must hold, and the message for an item that breaks it. */
type Rule = [(item: MediaItem) => boolean, string];

const RULES: readonly Rule[] = [
  [(item) => isUrl(urlOf(item)), 'An item must be an object with a `url`'],
  ...(['drm', 'headers', 'clip', 'policies'] as const).map((field): Rule => [
    (item) => isObject(item[field] ?? {}),
    `\`${field}\` must be an object`,
  ]),
  [({ fallbackUrls = [] }) => isListOf(fallbackUrls, isUrl), '`fallbackUrls` must list URLs'],
  [
    ({ format }) => format === undefined || FORMATS.includes(format),
    `\`format\` must be one of ${FORMATS.join(', ')}`,
  ],
  [
    ({ subtitles = [] }) => isListOf(subtitles, (file) => isUrl(urlOf(file))),
    '`subtitles` must list objects with a `url`',
  ],
  [
    ({ thumbnails }) => thumbnails === undefined || isUrl(thumbnails),
    '`thumbnails` must be the URL of a WebVTT file',
  ],
  [
    ({ startPosition = 0 }) => typeof startPosition === 'number',
    '`startPosition` must be a number of seconds',
  ],
  [
    ({ clip }) => {
      const { start = 0, end = Infinity } = clip ?? {};
      return isTime(start) && isTime(end) && start < end;
    },
    '`clip` must run from a `start` to a later `end`, in seconds',
  ],
];

/** Items often come from JSON or plain JavaScript, where no compiler has looked at them. */
export function checkedItem(given: MediaItem): MediaItem {
  const item = isObject(given) ? withoutNulls(given) : given;
  const broken = RULES.find(([holds]) => !holds(item));
  if (broken) throw new PlayerError('INVALID_ITEM', `${broken[1]}.`);
  return item;
}

function withoutNulls(item: MediaItem): MediaItem {
  return (Object.keys(item) as (keyof MediaItem)[]).reduce(
    (kept, field) => (item[field] === null ? { ...kept, [field]: undefined } : kept),
    item,
  );
}
