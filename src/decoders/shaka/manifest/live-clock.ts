import type { MediaRequest, MediaResponse } from '../../../core/model/requests';
import type { Seconds } from '../../../core/model/units';
import type { Clock } from '../../../core/ports/clock';
import { decodeText } from '../../../core/utilities/decode-text';
import type { Presentation, Reference, Stream } from '../engine/engine';
import { named, type XmlNode } from '../../../media/manifest/mpd';
import { referenceAt } from '../tracks/traits';

type Timeline = Presentation['presentationTimeline'];

/** A `Date` header is rounded down and has travelled, so times this close are the same. */
const TOLERANCE: Seconds = 2;
const DIRECT = 'urn:mpeg:dash:utc:direct:2014';

const agree = (a: Seconds, b: Seconds): boolean => Math.abs(a - b) <= TOLERANCE;

/**
 * The time that a live stream runs on. It counts on from the start with a clock that setting the
 * TV's date does not move. Each time here is held as its lead over that clock.
 */
export class LiveClock {
  private time = NaN;
  /** What the latest manifest says that the time may be, the latest first. */
  private stamps: Seconds[] = [];
  /** The time is no earlier than this, however long a CDN has held the manifest. */
  private earliest = NaN;
  private timeServer = NaN;
  /** The time that the live edge is known to allow for. */
  private reached = NaN;
  /** Whether `time` came from a manifest, which a fresher one may then correct. */
  private isFromManifest = false;

  constructor(private readonly steady: Clock) {}

  /** Notes a manifest's stamps, and leaves Shaka a time server to ask only where they leave doubt. */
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

  /** Takes the timeline over. `isOnServer` fetches a fragment, to settle a doubt about the time. */
  start(
    timeline: Timeline,
    stream: Stream,
    isOnServer: (fragment: Reference) => Promise<boolean>,
  ): Promise<void> {
    const tv = this.tv();
    this.time = isNaN(this.timeServer) ? tv : this.timeServer;
    // Shaka adds this to `Date.now()` wherever it reads the time. A number would be wrong from the
    // moment that the date is set until we heard of it, and by then Shaka has dropped its fragments.
    const offset = { valueOf: () => (this.time - this.tv()) * 1000 };
    timeline.setClockOffset(offset as number);

    const goesByTheClock = timeline.usingPresentationStartTime();
    this.reached = goesByTheClock ? this.time : Math.min(this.time, this.earliest);
    const isKnown = !isNaN(this.timeServer) || this.tvIsConfirmed() || this.stamps.length === 0;
    if (!goesByTheClock || isKnown) return Promise.resolve();

    const tryFrom = ([time, ...earlier]: Seconds[]): Promise<Seconds> => {
      if (time === undefined) return Promise.resolve(Math.max(tv, this.earliest));
      this.time = time;
      return newestFragment(timeline, stream)
        .then((fragment) => !!fragment && isOnServer(fragment))
        .then((found) => (found ? time : tryFrom(earlier.filter((other) => !agree(other, time)))));
    };
    return tryFrom(this.stamps.concat(tv).sort((a, b) => b - a)).then((time) => {
      this.time = this.reached = time;
      this.isFromManifest = time !== tv;
    });
  }

  /** Moves the time on where the latest manifest shows it to be behind. Returns by how much. */
  catchUp(timeline: Timeline, stream: Stream): Seconds {
    // HLS has no stamps, and never lists a fragment before it is there.
    let lag = isNaN(this.earliest - this.reached) ? Infinity : this.earliest - this.reached;
    if (isNaN(this.time) || lag <= TOLERANCE) return 0;
    if (!timeline.usingPresentationStartTime()) {
      lag = Math.min(lag, listedBeyondTheEdge(timeline, stream));
      if (lag < 2 * timeline.getMaxSegmentDuration()) return 0;
    } else if (!isFinite(lag) || !(this.isFromManifest || this.tvIsConfirmed())) return 0;
    this.time += lag;
    this.reached = this.earliest;
    return lag;
  }

  private tv(): Seconds {
    return Date.now() / 1000 - this.steady.now();
  }

  private tvIsConfirmed(): boolean {
    return this.stamps.some((time) => agree(time, this.tv()));
  }
}

/** The newest that would be complete even if the packager ran a little late. */
function newestFragment(timeline: Timeline, stream: Stream): Promise<Reference | undefined> {
  return stream.createSegmentIndex().then(() => {
    const position = timeline.getSegmentAvailabilityEnd() - timeline.getMaxSegmentDuration();
    const fragment = referenceAt(stream, position);
    // An index of numbered fragments is made for one time, and cannot go back.
    stream.closeSegmentIndex?.();
    return fragment && fragment.getStartTime() <= position ? fragment : undefined;
  });
}

function listedBeyondTheEdge(timeline: Timeline, { segmentIndex }: Stream): Seconds {
  const edge = timeline.getSegmentAvailabilityEnd();
  const fragments = segmentIndex?.getIteratorForTime(edge) as
    Iterator<Reference, undefined> | null | undefined;
  let newest = edge;
  for (let next = fragments?.next().value; next; next = fragments?.next().value) {
    newest = next.getEndTime();
  }
  return newest - edge;
}
