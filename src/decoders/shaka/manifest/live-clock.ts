import type { Seconds } from '../../../core/model/units';
import type { Listing, LiveTime } from '../../../media/manifest/live-time';
import type { Presentation, Reference, Stream } from '../engine/engine';
import { referenceAt } from '../tracks/traits';

type Timeline = Presentation['presentationTimeline'];

/** Makes Shaka's timeline run on our time. `isOnServer` fetches a fragment. */
export function takeClockOver(
  timeline: Timeline,
  stream: Stream,
  time: LiveTime,
  isOnServer: (fragment: Reference) => Promise<boolean>,
): Promise<void> {
  // Shaka adds this to `Date.now()` wherever it reads the time. A number would be wrong from the
  // moment that the date is set until we heard of it, and by then Shaka has dropped its fragments.
  timeline.setClockOffset({ valueOf: () => time.offset * 1000 } as number);
  return time.settle(timeline.usingPresentationStartTime(), () =>
    newestFragment(timeline, stream).then((fragment) => !!fragment && isOnServer(fragment)),
  );
}

export function listingOf(timeline: Timeline, stream: Stream): Listing | undefined {
  if (timeline.usingPresentationStartTime()) return undefined;
  const beyondTheEdge = (): Seconds => listedBeyondTheEdge(timeline, stream);
  return { longestFragment: timeline.getMaxSegmentDuration(), beyondTheEdge };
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
