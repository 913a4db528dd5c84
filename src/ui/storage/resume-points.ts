import type { Cancel } from '../../core/model/units';
import type { Clock } from '../../core/ports/clock';
import type { Persistence } from '../../core/ports/persistence';
import { readStored, updateStored } from '../../core/ports/stored';
import type { Warn } from '../json/fields';
import { keepTrying } from './keep-trying';
import { ResumeOutbox } from './resume-outbox';
import { isFinished, isPartWay, isResumePoint, type ResumePoint } from './resume-point';

export type { ResumePoint };

/** An app's own home for resume points. Nothing waits for it, and a failed call is made again. */
export interface ResumeStore {
  /** The latest first. Those that have barely begun, or are finished, are passed over. */
  load(): PromiseLike<readonly ResumePoint[]>;
  /** Also gets the last position of a programme that was finished, or begun again. */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- one that is done at once need not return
  save(point: ResumePoint): PromiseLike<unknown> | void;
}

export interface ResumePointsOptions {
  readonly store?: ResumeStore;
  readonly clock: Clock;
  readonly warn: Warn;
  /** `all` has changed, by anything but `record`. */
  readonly changed: () => void;
}

const KEY = 'smp-tv.resume';
const VERSION = 1;
const MAX_POINTS = 100;
const MAX_LOADED = 2000;

/** Where the viewer left each programme. They last the launch even if the TV refuses them. */
export class ResumePoints {
  /** The ids of those that are part-way or finished, the latest first. */
  watched: readonly string[] = [];
  private points: readonly ResumePoint[] = [];
  private readonly byId = new Map<string, ResumePoint>();
  private readonly outbox: ResumeOutbox | undefined;
  /** Whether a store has ever loaded. Until then, the TV has the only copy of its points. */
  private synced: boolean;
  /** The load under way, and the points that its answer may be too old to know, the latest first. */
  private loading: { newer: readonly ResumePoint[]; readonly stop: Cancel } | undefined;

  constructor(
    private readonly persistence: Persistence,
    private readonly options?: ResumePointsOptions,
  ) {
    const { points, watched, unsent, synced } = readStored(persistence, KEY, VERSION);
    this.keep(pointsIn(points).filter(({ position, duration }) => position < duration));
    this.remember(Array.isArray(watched) ? watched.map(String) : []);
    this.synced = synced === true;
    if (!options?.store) return;
    const { store, clock, warn } = options;
    this.outbox = new ResumeOutbox({
      clock,
      save: (point) => store.save(point),
      failed: (problem) => warn(`resumePoints.save ${problem}. The TV keeps the position for it.`),
      settled: () => this.persist(),
    });
    this.send(pointsIn(unsent));
    this.load(store, options);
  }

  /** The latest first. */
  get all(): readonly ResumePoint[] {
    return this.points;
  }

  find(id: string): ResumePoint | undefined {
    return this.byId.get(id);
  }

  /** A programme that has barely begun, or has reached its credits, is forgotten. */
  record(point: ResumePoint): void {
    const { outbox, loading } = this;
    if (!isWatched(point) && !this.find(point.id)) return;
    const others = this.points.filter(({ id }) => id !== point.id);
    this.keep(isPartWay(point) ? [point, ...others] : others);
    const earlier = this.watched.filter((id) => id !== point.id);
    this.remember(isWatched(point) ? [point.id, ...earlier] : earlier);
    if (loading) loading.newer = firstOfEach([point, ...loading.newer]);
    outbox?.add(point);
    this.persist();
  }

  /** For another viewer: drops what the store had of the last one at once, and asks it again. */
  reload(): void {
    const { options, outbox } = this;
    if (!options?.store || !outbox) return;
    this.load(options.store, options);
    if (this.synced) this.replace(outbox.unsent, options);
  }

  private load(store: ResumeStore, options: ResumePointsOptions): void {
    this.loading?.stop();
    const loading = {
      newer: this.outbox?.unsent ?? [],
      stop: keepTrying<unknown>(() => store.load(), options.clock, {
        succeeded: (answer) =>
          this.loading === loading && this.loaded(answer, loading.newer, options),
        failed: (problem) => options.warn(`resumePoints.load ${problem}. It will be asked again.`),
      }),
    };
    this.loading = loading;
  }

  private loaded(
    answer: unknown,
    newer: readonly ResumePoint[],
    options: ResumePointsOptions,
  ): void {
    const warn: Warn = (problem) => options.warn(`resumePoints.load ${problem}.`);
    this.loading = undefined;
    if (!Array.isArray(answer)) return warn('must give a list');
    const entries: unknown[] = answer.slice(0, MAX_LOADED);
    const bad = entries.findIndex((entry) => !isResumePoint(entry));
    if (bad >= 0) warn(`entry ${bad} needs a text id, and a position and a duration in seconds`);
    const known = firstOfEach([...newer, ...pointsIn(entries)]);
    if (answer.length > MAX_LOADED || known.filter(isPartWay).length > MAX_POINTS) {
      warn(`gave ${answer.length} entries, and only the first ${MAX_POINTS} part-way are kept`);
    }
    const onTvAlone = this.synced
      ? []
      : firstOfEach([...known, ...this.points]).slice(known.length);
    this.synced = true;
    this.send(onTvAlone);
    this.replace([...known, ...onTvAlone], options);
  }

  private send(latestFirst: readonly ResumePoint[]): void {
    for (const point of latestFirst.slice().reverse()) this.outbox?.add(point);
  }

  private replace(points: readonly ResumePoint[], { changed }: ResumePointsOptions): void {
    const before = JSON.stringify([this.points, this.watched]);
    this.keep(points.filter(isPartWay));
    this.remember(points.filter(isWatched).map(({ id }) => id));
    this.persist();
    if (JSON.stringify([this.points, this.watched]) !== before) changed();
  }

  private keep(points: readonly ResumePoint[]): void {
    this.points = points.slice(0, MAX_POINTS);
    this.byId.clear();
    for (const point of this.points) this.byId.set(point.id, point);
  }

  private remember(ids: readonly string[]): void {
    const others = this.points.map(({ id }) => id).filter((id) => !ids.includes(id));
    this.watched = ids.concat(others).slice(0, MAX_POINTS);
  }

  private persist(): void {
    const { points, watched, outbox, synced } = this;
    const forStore = outbox && { unsent: outbox.unsent, synced };
    updateStored(this.persistence, KEY, VERSION, { points, watched, ...forStore });
  }
}

const isWatched = (point: ResumePoint): boolean => isPartWay(point) || isFinished(point);

function pointsIn(list: unknown): ResumePoint[] {
  const points = Array.isArray(list) ? list.filter(isResumePoint) : [];
  return points.map(({ id, position, duration }) => ({ id, position, duration }));
}

function firstOfEach(points: readonly ResumePoint[]): ResumePoint[] {
  const seen = new Set<string>();
  return points.filter(({ id }) => !seen.has(id) && seen.add(id));
}
