import type { MediaProgress } from '../../../core/model/timeline';
import type { Seconds } from '../../../core/model/units';
import { clamp } from '../../../core/model/units';
import type { Strings } from '../../config/strings';
import type { TimelineModel } from '../models';
import { clockTime, joined, roughTime } from '../wording';

/** The edge moves a fragment at a time, so a viewer who is live is often a little behind it. */
const NEAR_ENOUGH_LIVE: Seconds = 8;

export interface Mark {
  readonly position: Seconds;
  readonly label?: string;
}

/** What a schedule adds to a live timeline. */
export interface LiveTimes {
  readonly boundaries: readonly Mark[];
  timeAt(position: Seconds): string;
}

export function isBehindLive({ behindLive = 0 }: MediaProgress): boolean {
  return behindLive > NEAR_ENOUGH_LIVE;
}

export function positionAt({ seekable }: MediaProgress, fraction: number): Seconds {
  return seekable.start + clamp(fraction, 0, 1) * (seekable.end - seekable.start);
}

export function timelineView(
  progress: MediaProgress,
  scrub: Seconds | undefined,
  strings: Strings,
  { breaks, times }: { readonly breaks: readonly Mark[]; readonly times?: LiveTimes },
): Omit<TimelineModel, 'focused'> {
  const { position, buffered, duration, seekable, behindLive } = progress;
  const length = seekable.end - seekable.start;
  const place = (time: Seconds): number =>
    length > 0 ? clamp((time - seekable.start) / length, 0, 1) : 0;
  const scrubView = (label: (time: Seconds) => string): TimelineModel['scrub'] =>
    scrub === undefined ? undefined : { at: place(scrub), label: label(scrub) };
  const marks = (behindLive === undefined ? breaks : (times?.boundaries ?? []))
    .map(({ position: time, label }) => ({ at: place(time), label }))
    .filter(({ at }) => at > 0 && at < 1);

  if (behindLive === undefined) {
    return {
      live: false,
      marks,
      played: place(position),
      buffered: place(buffered),
      scrub: scrubView(clockTime),
      startLabel: clockTime(position),
      endLabel: duration > 0 && isFinite(duration) ? clockTime(Math.round(duration)) : '',
    };
  }

  const live = strings.get('live');
  const behind = isBehindLive(progress);
  return {
    live: true,
    marks,
    played: behind ? place(position) : 1,
    buffered: place(buffered),
    scrub: scrubView((time) =>
      seekable.end - time > NEAR_ENOUGH_LIVE
        ? joined(times?.timeAt(time), `−${clockTime(seekable.end - time)}`)
        : live,
    ),
    startLabel: times?.timeAt(seekable.start) ?? `−${roughTime(length, strings)}`,
    endLabel: behind ? strings.get('behindLive', { time: clockTime(behindLive) }) : live,
  };
}
