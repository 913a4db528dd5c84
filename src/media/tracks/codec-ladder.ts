import { distinct } from '../../core/utilities/distinct';

/** One way to show a picture. Those of one `ladder` can follow each other smoothly. */
export interface Step {
  readonly ladder: string;
  readonly rungId: string;
  readonly height: number;
}

/** TVs cannot change codec smoothly, so each picture uses one ladder: the tallest, or else the longest. */
export class CodecLadders<Way> {
  /** For each picture, a way of the ladder in use. */
  private readonly inUse = new Map<string, Way>();

  constructor(private readonly stepOf: (way: Way) => Step) {}

  /** It keeps to a ladder for as long as any of that is left. */
  choose(pictureId: string, ways: readonly Way[]): Way[] {
    const { stepOf } = this;
    const like = (one: Way): Way[] =>
      ways.filter((other) => stepOf(other).ladder === stepOf(one).ladder);
    const length = (one: Way): number => distinct(like(one), (way) => stepOf(way).rungId).length;
    const inUse = this.inUse.get(pictureId);
    const kept = inUse ? like(inUse) : [];
    if (kept.length) return kept;
    const best = ways.reduce((a, b) =>
      (stepOf(b).height - stepOf(a).height || length(b) - length(a)) > 0 ? b : a,
    );
    this.inUse.set(pictureId, best);
    return like(best);
  }
}
