import type { Cancel } from '../../core/model/units';
import type { Clock } from '../../core/ports/clock';
import { keepTrying } from './keep-trying';
import type { ResumePoint } from './resume-point';

const MAX_UNSENT = 1000;

interface Post {
  readonly clock: Clock;
  save(point: ResumePoint): unknown;
  failed(problem: string): void;
  /** `unsent` has changed by itself. */
  settled(): void;
}

/** Sees each programme's latest position to the server, with one call at a time for each. */
export class ResumeOutbox {
  /** The latest first. */
  unsent: readonly ResumePoint[] = [];
  private readonly latest = new Map<string, ResumePoint>();
  private readonly sending = new Map<string, Cancel>();

  constructor(private readonly post: Post) {}

  add(point: ResumePoint): void {
    const { id } = point;
    this.latest.set(id, point);
    this.unsent = [point, ...this.without(id)].slice(0, MAX_UNSENT);
    if (this.sending.has(id)) return;
    const send = (): Promise<ResumePoint> => {
      const sent = this.latest.get(id) as ResumePoint;
      return Promise.resolve(this.post.save(sent)).then(() => sent);
    };
    const outcomes = {
      succeeded: (sent: ResumePoint) => this.arrived(sent),
      failed: (problem: string) => this.post.failed(problem),
    };
    this.sending.set(id, keepTrying(send, this.post.clock, outcomes));
  }

  private arrived(point: ResumePoint): void {
    const { id } = point;
    const latest = this.latest.get(id) as ResumePoint;
    this.sending.get(id)?.();
    this.sending.delete(id);
    // Even a call that was given up on may have arrived, and overwritten a later one.
    if (point === latest) this.unsent = this.without(id);
    else this.add(latest);
    this.post.settled();
  }

  private without(id: string): ResumePoint[] {
    return this.unsent.filter((point) => point.id !== id);
  }
}
