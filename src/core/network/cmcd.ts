import type { MediaFormat } from '../model/media-item';
import type { MediaRequest } from '../model/requests';
import type { BitsPerSecond, Seconds } from '../model/units';

/** What the player tells the CDN with each request, as Common Media Client Data (CTA-5004). */
export interface ClientData {
  readonly sessionId: string;
  readonly contentId?: string;
  readonly format?: MediaFormat;
  readonly live?: boolean;
  readonly bitrate?: BitsPerSecond;
  readonly topBitrate?: BitsPerSecond;
  readonly bandwidth: BitsPerSecond;
  readonly bufferedAhead: Seconds;
  readonly speed: number;
  readonly urgent: boolean;
}

const FORMAT_TOKENS = { dash: 'd', hls: 'h', smooth: 's', progressive: 'o' } as const;

/** Sent in the query, since a custom header would cost a CORS preflight for every fragment. */
export function withCmcd(request: MediaRequest, data: ClientData): MediaRequest {
  const { time, kind } = request;
  const isMedia = kind === 'fragment';
  // In the alphabetical order that the specification asks for.
  const fields: [string, string | number | boolean | undefined][] = [
    ['bl', isMedia && toHundreds(data.bufferedAhead * 1000)],
    ['br', isMedia && kilobits(data.bitrate)],
    ['cid', quoted(data.contentId)],
    ['d', time && Math.round((time.end - time.start) * 1000)],
    ['mtp', toHundreds(data.bandwidth / 1000)],
    ['ot', objectType(request)],
    ['pr', data.speed !== 1 && data.speed],
    ['sf', data.format && FORMAT_TOKENS[data.format]],
    ['sid', quoted(data.sessionId)],
    ['st', data.live !== undefined && (data.live ? 'l' : 'v')],
    ['su', data.urgent],
    ['tb', isMedia && kilobits(data.topBitrate)],
  ];
  const text = fields
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([key, value]) => (value === true ? key : `${key}=${value}`))
    .join(',');
  const url = withoutCmcd(request.url).replace(/#.*/, '');
  return {
    ...request,
    url: `${url}${url.includes('?') ? '&' : '?'}CMCD=${encodeURIComponent(text)}`,
  };
}

function withoutCmcd(url: string): string {
  return url.replace(/([?&])CMCD=[^&]*(&?)/, (_all, before: string, after) =>
    after ? before : '',
  );
}

export function randomSessionId(): string {
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () =>
    Math.floor(Math.random() * 16).toString(16),
  );
}

function objectType({ kind, trackType }: MediaRequest): string {
  const types: Partial<Record<string, string>> = {
    manifest: 'm',
    init: 'i',
    text: 'tt',
    fragment: trackType === 'audio' ? 'a' : 'v',
  };
  return types[kind] ?? 'o';
}

const toHundreds = (value: number): number => Math.round(value / 100) * 100;

const kilobits = (rate?: BitsPerSecond): number | undefined => rate && Math.round(rate / 1000);

const quoted = (text?: string): string | undefined =>
  text &&
  `"${text
    .slice(0, 64)
    .replace(/[^ -~]/g, '?')
    .replace(/["\\]/g, '\\$&')}"`;
