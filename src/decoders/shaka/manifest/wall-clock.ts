import type { Seconds } from '../../../core/model/units';
import type { Presentation } from '../engine/engine';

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
  // Smooth's dates are put where HLS's are. With none, Shaka would count from 1970.
  const isDated = (type === 'HLS' || type === 'MSS') && timeline.getInitialProgramDateTime();
  const time = isDated
    ? Number(timeline.getProgramDateTimeForTime(position)) * 1000
    : Date.parse(availableFrom.replace(/T[\d:.]+$/, '$&Z')) + position * 1000;
  return time > EARLIEST ? Math.round(time) : undefined;
}
