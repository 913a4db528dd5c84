import type { Seconds } from '../../../core/model/units';
import { agree, type TimeSources, TOLERANCE } from '../../../media/manifest/time-sources';
import type { Presentation, Reference, Stream } from '../engine/engine';
import { referenceAt } from '../tracks/traits';

type Timeline = Presentation['presentationTimeline'];

/** The time that Shaka's timeline runs on. Each time is held as `TimeSources` holds them. */
export class LiveClock {
  private time = NaN;
  /** The time that the live edge is known to allow for. */
  private reached = NaN;
  /** Whether `time` came from a manifest, which a fresher one may then correct. */
  private isFromManifest = false;

  constructor(private readonly sources: TimeSources) {}

  /** Takes the timeline over. `isOnServer` fetches a fragment, to settle a doubt about the time. */
  start(
    timeline: Timeline,
    stream: Stream,
    isOnServer: (fragment: Reference) => Promise<boolean>,
  ): Promise<void> {
    const { sources } = this;
    const tv = sources.tv();
    this.time = isNaN(sources.timeServer) ? tv : sources.timeServer;
    // Shaka adds this to `Date.now()` wherever it reads the time. A number would be wrong from the
    // moment that the date is set until we heard of it, and by then Shaka has dropped its fragments.
    const offset = { valueOf: () => (this.time - sources.tv()) * 1000 };
    timeline.setClockOffset(offset as number);

    const goesByTheClock = timeline.usingPresentationStartTime();
    this.reached = goesByTheClock ? this.time : Math.min(this.time, sources.earliest);
    const isKnown =
      !isNaN(sources.timeServer) || sources.tvIsConfirmed() || sources.stamps.length === 0;
    if (!goesByTheClock || isKnown) return Promise.resolve();

    const tryFrom = ([time, ...earlier]: Seconds[]): Promise<Seconds> => {
      if (time === undefined) return Promise.resolve(Math.max(tv, sources.earliest));
      this.time = time;
      return newestFragment(timeline, stream)
        .then((fragment) => !!fragment && isOnServer(fragment))
        .then((found) => (found ? time : tryFrom(earlier.filter((other) => !agree(other, time)))));
    };
    return tryFrom(sources.stamps.concat(tv).sort((a, b) => b - a)).then((time) => {
      this.time = this.reached = time;
      this.isFromManifest = time !== tv;
    });
  }

  /** Moves the time on where the latest manifest shows it to be behind. Returns by how much. */
  catchUp(timeline: Timeline, stream: Stream): Seconds {
    const { sources } = this;
    // HLS has no stamps, and never lists a fragment before it is there.
    let lag = isNaN(sources.earliest - this.reached) ? Infinity : sources.earliest - this.reached;
    if (isNaN(this.time) || lag <= TOLERANCE) return 0;
    if (!timeline.usingPresentationStartTime()) {
      lag = Math.min(lag, listedBeyondTheEdge(timeline, stream));
      if (lag < 2 * timeline.getMaxSegmentDuration()) return 0;
    } else if (!isFinite(lag) || !(this.isFromManifest || sources.tvIsConfirmed())) return 0;
    this.time += lag;
    this.reached = sources.earliest;
    return lag;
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
