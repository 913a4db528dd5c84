import type { Cancel, Seconds } from '../../core/model/units';
import type { Clock } from '../../core/ports/clock';
import type { TimedCues } from '../cue-timer';
import { warmUp } from '../warm-up';
import type { Reading } from './subtitle-file';

export interface ReadingJob {
  readonly begin: () => Reading;
  readonly isWanted: () => boolean;
  readonly done: (cues: readonly TimedCues[]) => void;
  readonly failed: (cause: unknown) => void;
}

const RETRY: Seconds = 0.05;

/** Reads documents in turn, a little in each task, so that keys and frames come in between. */
export class ReadingQueue {
  private readonly jobs: ReadingJob[] = [];
  private reading?: Reading;
  private cancelTimer?: Cancel;
  private hasBegun = false;

  /** Nothing is read until `mayBegin`, so that the picture's start has the processor to itself. */
  constructor(
    private readonly clock: Clock,
    private readonly mayBegin: () => boolean,
  ) {}

  add(job: ReadingJob): void {
    this.jobs.push(job);
    this.cancelTimer ??= this.clock.after(0, this.step);
  }

  stop(): void {
    this.jobs.length = 0;
    this.cancelTimer?.();
  }

  private readonly step = (): void => {
    this.hasBegun ||= this.mayBegin();
    if (this.hasBegun && !warmUp()) this.advance(this.jobs[0] as ReadingJob);
    const delay = this.hasBegun ? 0 : RETRY;
    this.cancelTimer = this.jobs.length > 0 ? this.clock.after(delay, this.step) : undefined;
  };

  private advance(job: ReadingJob): void {
    try {
      if (job.isWanted()) {
        const cues = this.reading?.();
        this.reading ??= job.begin();
        if (!cues) return;
        job.done(cues);
      }
    } catch (thrown) {
      job.failed(thrown);
    }
    this.jobs.shift();
    this.reading = undefined;
  }
}
