import type { Cue } from '../core/model/cues';
import type { Cancel, Seconds } from '../core/model/units';
import type { Clock } from '../core/ports/clock';

/** What shows from `start` until just before `end`. */
export interface TimedCues {
  readonly start: Seconds;
  readonly end: Seconds;
  /** Called only when they are nearly due, so that a film's worth is never laid out at once. */
  cues(): readonly Cue[];
}

interface Prepared {
  readonly cues: readonly Cue[];
  /** Each fragment that a cue spans brings its own copy, so they are compared by content. */
  readonly content: string;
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
/** How many are prepared before their time, and how long before, so that their images arrive. */
const AHEAD = { count: 4, seconds: 10 };
const MAX_AT_ONCE = 32;

/** Reports the cues at the play position, whenever they differ from the last that it reported. */
export class CueTimer {
  private reported = '';
  private prepared = new Map<TimedCues, Prepared>();
  private cancelTimer?: Cancel;

  constructor(
    private readonly video: Playhead,
    private readonly clock: Clock,
    private readonly cues: () => readonly TimedCues[],
    private readonly report: (cues: readonly Cue[]) => void,
    private readonly warn: (reason: string) => void,
  ) {
    for (const name of PLAYHEAD_EVENTS) video.addEventListener(name, this.update);
  }

  /** Looks again once the caller has returned, so that a removal and an append count as one. */
  refresh(): void {
    this.updateAfter(0);
  }

  /** For when the same entries would now give other cues. */
  redo(): void {
    this.prepared.clear();
    this.refresh();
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
    const [due, coming]: [TimedCues[], TimedCues[]] = [[], []];
    let nextChange = Infinity;
    for (const entry of this.cues()) {
      const { start, end } = entry;
      if (end <= currentTime) continue;
      nextChange = Math.min(nextChange, start > currentTime ? start : end);
      if (start <= currentTime) due.push(entry);
      else if (start < currentTime + AHEAD.seconds && coming.length < AHEAD.count)
        coming.push(entry);
    }

    const wait = (nextChange - currentTime) / playbackRate;
    if (!paused && readyState >= HAVE_FUTURE_DATA && wait > 0 && wait < LONGEST_WAIT) {
      this.updateAfter(Math.max(wait, SHORTEST_WAIT));
    }
    const known = this.prepared;
    this.prepared = new Map();
    const showing = this.distinct(due, known);
    const contents = showing.map(({ content }) => content).join();
    const hasChanged = contents !== this.reported;
    // The work for what is to come is spread over the turns at which nothing is drawn.
    const next = hasChanged ? undefined : coming.find((entry) => !known.has(entry));
    for (const entry of coming) if (entry === next || known.has(entry)) this.prepare(entry, known);
    if (!hasChanged) return;
    this.reported = contents;
    this.report(([] as Cue[]).concat(...showing.map(({ cues }) => cues)));
  };

  private distinct(due: readonly TimedCues[], known: Map<TimedCues, Prepared>): Prepared[] {
    const showing: Prepared[] = [];
    for (const entry of due) {
      if (showing.length === MAX_AT_ONCE) {
        this.warn(`more than ${MAX_AT_ONCE} cues are to be shown at once`);
        break;
      }
      const one = this.prepare(entry, known);
      if (one.content && !showing.some(({ content }) => content === one.content)) showing.push(one);
    }
    return showing;
  }

  private prepare(entry: TimedCues, known: Map<TimedCues, Prepared>): Prepared {
    const prepared = known.get(entry) ?? withContent(entry.cues());
    this.prepared.set(entry, prepared);
    return prepared;
  }
}

/** The cues of one entry share a layout, which holds all their words. */
function withContent(cues: readonly Cue[]): Prepared {
  return { cues, content: cues.length > 0 ? JSON.stringify(cues[0]) : '' };
}
