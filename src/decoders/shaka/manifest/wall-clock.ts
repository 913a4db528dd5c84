import type { Seconds } from '../../../core/model/units';
import type { Presentation } from '../engine/engine';
import { smoothDateAt } from '../smooth';

/** Some live MPDs begin in 1970, and count from their encoder's start. */
const EARLIEST = Date.UTC(2000, 0);

/**
 * When what is at a position went out, in milliseconds since 1970. `availableFrom` is a live MPD's
 * `availabilityStartTime`: Shaka's own date gives way to a `ProducerReferenceTime` that it may misread.
 */
export function wallClockAt(
  position: Seconds,
  { type, presentationTimeline: timeline }: Presentation,
  availableFrom = '',
): number | undefined {
  // With no dates in a playlist, Shaka would count from 1970.
  const isDatedHls = type === 'HLS' && timeline.getInitialProgramDateTime();
  const date = isDatedHls
    ? timeline.getProgramDateTimeForTime(position)
    : smoothDateAt(timeline, position);
  const time = date
    ? date * 1000
    : Date.parse(availableFrom.replace(/T[\d:.]+$/, '$&Z')) + position * 1000;
  return time > EARLIEST ? Math.round(time) : undefined;
}
