import type { Span } from './track';

export const EVENT_SECONDS = 1;

export const EVENT_SCHEMES = {
  manifest: 'urn:smp-tv:event',
  inband: 'urn:smp-tv:emsg',
  id3: 'https://aomedia.org/emsg/ID3',
} as const;

export interface TimedEvent {
  readonly time: number;
  readonly message: string;
}

/** One event at each odd second, whose message tells its time. */
export function eventsIn({ start, end }: Span): TimedEvent[] {
  return Array.from({ length: end - start }, (_, index) => start + index)
    .filter((time) => time % 2 === 1)
    .map((time) => ({ time, message: `event ${time}` }));
}

/** An ID3v2.4 tag with one TXXX frame. Sizes are single bytes, so the message must be short. */
export function id3Tag(message: string): Buffer {
  const size = (body: string): string => `\0\0\0${String.fromCharCode(body.length)}`;
  const text = `\x03smp-tv\0${message}`;
  const frame = `TXXX${size(text)}\0\0${text}`;
  return Buffer.from(`ID3\x04\0\0${size(frame)}${frame}`, 'latin1');
}
