import type { MediaProgress } from '../../../core/model/timeline';
import type { Seconds } from '../../../core/model/units';
import type { ResumePoint, ResumePoints } from '../../storage/resume-points';
import type { Context } from '../context';
import { Timer } from '../timer';

/** A TV may lose power at any moment, but its flash memory should not be written to all evening. */
const SAVE_INTERVAL: Seconds = 10;

export class ProgressRecorder {
  private readonly timer: Timer;
  private unsaved: ResumePoint | undefined;

  constructor(
    context: Context,
    private readonly points: ResumePoints,
  ) {
    this.timer = new Timer(context);
  }

  /** Whoever has reached the credits has finished. */
  note(id: string, { position, duration }: MediaProgress, credits: Seconds = NaN): void {
    if (!(duration > 0 && isFinite(duration))) return;
    this.unsaved = { id, position: position >= credits ? duration : position, duration };
    if (!this.timer.running) this.timer.start(SAVE_INTERVAL, () => this.save());
  }

  save(): void {
    this.timer.stop();
    if (this.unsaved) this.points.record(this.unsaved);
    this.unsaved = undefined;
  }
}
