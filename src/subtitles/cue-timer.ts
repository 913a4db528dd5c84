import type { Cue } from '../core/model/cues';
import type { Cancel, Seconds } from '../core/model/units';
import type { Clock } from '../core/ports/clock';

/** A cue that shows from `start` until just before `end`. */
export interface TimedCue {
  readonly start: Seconds;
  readonly end: Seconds;
  readonly cue: Cue;
}

export type Playhead = Pick<
  HTMLMediaElement,
  | 'currentTime'
  | 'playbackRate'
  | 'paused'
  | 'readyState'
  | 'addEventListener'
  | 'removeEventListener'
>;

// `timeupdate` comes only every 250 ms, so it corrects the timer and cannot stand in for it.
const PLAYHEAD_EVENTS = ['timeupdate', 'seeking', 'seeked', 'playing', 'ratechange'];
const HAVE_FUTURE_DATA = 3;
const SHORTEST_WAIT = 0.01;
const LONGEST_WAIT = 60;

/** Reports the cues at the play position, whenever they differ from the last that it reported. */
export class CueTimer {
  private reported = '';
  private cancelTimer?: Cancel;

  constructor(
    private readonly video: Playhead,
    private readonly clock: Clock,
    private readonly cues: () => readonly TimedCue[],
    private readonly report: (cues: readonly Cue[]) => void,
  ) {
    for (const name of PLAYHEAD_EVENTS) video.addEventListener(name, this.update);
  }

  /** Looks again once the caller has returned, so that a removal and an append count as one. */
  refresh(): void {
    this.updateAfter(0);
  }

  stop(): void {
    this.cancelTimer?.();
    for (const name of PLAYHEAD_EVENTS) this.video.removeEventListener(name, this.update);
  }

  private updateAfter(delay: number): void {
    this.cancelTimer?.();
    this.cancelTimer = this.clock.after(delay, this.update);
  }

  private readonly update = (): void => {
    const { currentTime, playbackRate, paused, readyState } = this.video;
    const showing: Cue[] = [];
    // Compared by content, because each fragment that a cue spans brings its own copy.
    const contents: string[] = [];
    let nextChange = Infinity;
    for (const { start, end, cue } of this.cues()) {
      if (end <= currentTime) continue;
      nextChange = Math.min(nextChange, start > currentTime ? start : end);
      if (start > currentTime) continue;
      const content = JSON.stringify(cue);
      if (contents.includes(content)) continue;
      contents.push(content);
      showing.push(cue);
    }

    const wait = (nextChange - currentTime) / playbackRate;
    if (!paused && readyState >= HAVE_FUTURE_DATA && wait > 0 && wait < LONGEST_WAIT) {
      this.updateAfter(Math.max(wait, SHORTEST_WAIT));
    }
    if (contents.join() === this.reported) return;
    this.reported = contents.join();
    this.report(showing);
  };
}
