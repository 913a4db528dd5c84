import type { MediaRequest, MediaResponse } from '../../core/model/requests';
import type { Seconds } from '../../core/model/units';
import type { Clock } from '../../core/ports/clock';
import { decodeText } from '../../core/utilities/decode-text';
import { named, type XmlNode } from './mpd';

/** A `Date` header is rounded down and has travelled, so times this close are the same. */
export const TOLERANCE: Seconds = 2;
const DIRECT = 'urn:mpeg:dash:utc:direct:2014';

export const agree = (a: Seconds, b: Seconds): boolean => Math.abs(a - b) <= TOLERANCE;

/**
 * What the TV, a live MPD and a time server each say that the time is. Each is held as its lead over
 * a clock that setting the TV's date does not move.
 */
export class TimeSources {
  /** What the latest manifest says that the time may be. */
  stamps: Seconds[] = [];
  /** The time is no earlier than this, however long a CDN has held the manifest. */
  earliest = NaN;
  timeServer = NaN;

  constructor(private readonly steady: Clock) {}

  /** Notes a manifest's stamps, and leaves it a time server to ask only where they leave doubt. */
  read(mpd: XmlNode, { headers }: Pick<MediaResponse, 'headers'>, receivedAt: Seconds): void {
    const timings = named(mpd, 'UTCTiming');
    const stated = timings.filter(({ attributes }) => /direct/.test(attributes.schemeIdUri ?? ''));
    const written = [headers.date, mpd.attributes.publishTime, stated[0]?.attributes.value]
      .map((date) => Date.parse(date ?? '') / 1000 - receivedAt)
      .filter(isFinite);
    // Some CDNs keep the first `Date` and some write a new one, so `Age` may or may not add to it.
    const aged = written.map((time) => time + Number(headers.age));
    this.earliest = written.length > 0 ? Math.max(...written) : NaN;
    this.stamps = written.concat(aged).filter((time) => time >= this.earliest - TOLERANCE);

    const attributes = { schemeIdUri: DIRECT, value: new Date().toISOString() };
    const unwanted = this.tvIsConfirmed() ? timings : stated;
    mpd.children = (mpd.children as XmlNode[])
      .filter((child) => !unwanted.includes(child))
      .concat({ tagName: 'UTCTiming', attributes, children: [], parent: mpd } as XmlNode);
  }

  timeServerAnswered({ method }: MediaRequest, { headers, body }: MediaResponse): void {
    const date = method === 'HEAD' ? headers.date : decodeText(body).trim();
    this.timeServer = Date.parse(date ?? '') / 1000 - this.steady.now();
  }

  tv(): Seconds {
    return Date.now() / 1000 - this.steady.now();
  }

  tvIsConfirmed(): boolean {
    return this.stamps.some((time) => agree(time, this.tv()));
  }
}
