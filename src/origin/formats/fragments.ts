import { refusal, type Reply, type Resource } from '../http/messages';
import type { Track } from '../media/track';
import type { Schedule } from '../streams/schedule';

export const MEDIA_TYPES = { video: 'video/mp4', audio: 'audio/mp4', text: 'application/mp4' };

/** How the journal and fault matchers know a track. */
export function labelsOf(track: Track): Pick<Resource, 'track' | 'rung'> {
  return { track: track.name, rung: track.type === 'video' ? track.rung : undefined };
}

interface FragmentAddress {
  readonly track: Track;
  readonly index: number;
  /** Whether the URL's time is the fragment's own, to the tick. */
  readonly isExact: boolean;
  readonly notYetStatus: number;
}

export function fragmentResource(
  schedule: Schedule,
  { track, index, isExact, notYetStatus }: FragmentAddress,
  build: () => Reply,
): Resource {
  return {
    kind: track.type === 'text' ? 'text' : 'fragment',
    ...labelsOf(track),
    position: schedule.spanOf(index).start,
    reply() {
      const availability = isExact ? schedule.availability(track, index) : 'missing';
      if (availability === 'available') return build();
      return availability === 'not-yet'
        ? refusal(notYetStatus, 'This fragment is not ready yet.')
        : refusal(404, 'The stream has no such fragment.');
    },
  };
}

/** The fragment that starts nearest to a time. */
export function indexNear(schedule: Schedule, track: Track, seconds: number): number {
  return Math.round((seconds - track.delay) / schedule.fragmentDuration);
}

export interface Timing {
  readonly time: bigint;
  readonly duration: bigint;
}

interface Run {
  /** Absent where the run follows on from the one before. */
  readonly time: bigint | undefined;
  readonly duration: bigint;
  count: number;
}

/** Groups neighbouring fragments of equal duration, as both Smooth and DASH list them. */
export function runsOf(timings: readonly Timing[]): Run[] {
  const runs: Run[] = [];
  let end: bigint | undefined;
  for (const { time, duration } of timings) {
    const last = runs.at(-1);
    if (time === end && last?.duration === duration) last.count++;
    else runs.push({ time: time === end ? undefined : time, duration, count: 1 });
    end = time + duration;
  }
  return runs;
}
