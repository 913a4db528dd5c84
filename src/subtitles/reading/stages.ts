import type { Seconds, TimeRange } from '../../core/model/units';
import type { TimedCues } from '../cue-timer';
import type { Run } from '../plain-cue';
import { cueWithSettings, type CueSettings } from './cue-settings';

export type TimedRun = Run & TimeRange;

/** Live subtitles time each word, so a cue has an entry for each stage. */
export function stagesOf(
  runs: readonly TimedRun[],
  end: Seconds,
  settings: CueSettings,
): TimedCues[] {
  const times = Array.from(new Set(runs.map(({ start }) => start).concat(end)));
  return times
    .sort((a, b) => a - b)
    .slice(0, -1)
    .map((start, index) => ({
      start,
      end: times[index + 1] ?? start,
      cues() {
        const showing = runs.filter((run) => run.start <= start && start < run.end);
        return [cueWithSettings(showing, settings)].filter(({ text }) => text);
      },
    }));
}
