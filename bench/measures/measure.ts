import type { PlayerId } from '../players';
import type { Stage } from '../stage';
import { median } from '../statistics';

/** A figure for each player that was tried. `null` means that it did not play. */
export type Figures = Partial<Record<PlayerId, number | null>>;

export interface Row {
  readonly name: string;
  readonly unit: string;
  readonly figures: Figures;
  /** The peer's figure that ours is divided by. Without one, the row has no ratio. */
  readonly against?: number | null;
  readonly higherIsBetter?: boolean;
}

export interface Run {
  /** Starts the browser when first called. */
  stage(): Promise<Stage>;
  readonly players: readonly PlayerId[];
  /** Replaces each measure's own number of repeats. */
  readonly repeats?: number;
}

export type Measure = (run: Run) => Promise<Row[]>;

/**
 * Tries each entrant in turn, round after round, so that a busy moment falls on all alike. One that
 * fails twice at the outset is not tried again.
 */
export async function interleave<Entrant extends string, Outcome>(
  entrants: readonly Entrant[],
  rounds: number,
  trial: (entrant: Entrant) => Promise<Outcome | null>,
): Promise<Record<Entrant, (Outcome | null)[]>> {
  const outcomes = {} as Record<Entrant, (Outcome | null)[]>;
  for (let round = 0; round < rounds; round++) {
    const first = round % entrants.length;
    for (const entrant of [...entrants.slice(first), ...entrants.slice(0, first)]) {
      const own = (outcomes[entrant] ??= []);
      if (own.length < 2 || own.some((outcome) => outcome !== null)) own.push(await trial(entrant));
    }
  }
  return outcomes;
}

/** A trial that failed counts as endless, so a player that mostly fails has no figure. */
export function medianOf(outcomes: readonly (number | null | undefined)[]): number | null {
  const middle = median(outcomes.map((outcome) => outcome ?? Number.MAX_VALUE));
  return middle < Number.MAX_VALUE / 4 ? middle : null;
}

export function figuresOf(
  players: readonly PlayerId[],
  figure: (player: PlayerId) => number | null,
): Figures {
  return Object.fromEntries(players.map((player) => [player, figure(player)]));
}

export function bestPeer({ smp: _, ...peers }: Figures, pick = Math.min): number | undefined {
  const figures = Object.values(peers).filter((figure) => typeof figure === 'number');
  return figures.length > 0 ? pick(...figures) : undefined;
}
