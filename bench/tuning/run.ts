// Searches for the default track selection's weights: SMP_SHARED=... tsx bench/tuning/run.ts [rounds]
import { exoPlayerTrackSelection } from '../../src/core';
import type { TrackSelection } from '../../src/core';
import { weightedSelection } from '../../src/core/adaptation/default-selection';
import { WEIGHTS } from '../../src/core/adaptation/weights';
import type { Weights } from '../../src/core/adaptation/weights';
import { mean } from '../statistics';
import { modelSession } from './model';
import { suites } from './scenarios';
import type { Suite } from './scenarios';

const POPULATION = 24;
const SURVIVORS = 6;
const MAX_CHANGE = 0.108;
const SENSITIVE: (keyof Weights)[] = ['memory', 'spendWhenSafe'];
const LIMITS: Partial<Record<keyof Weights, [number, number]>> = {
  memory: [0.3, 0.95],
  maxDoubt: [1, 10],
  // No trace has the long outages that a reserve is for.
  reserve: [15, 50],
  spendWhenEmpty: [0.1, 0.5],
  safeBufferShare: [0.1, 0.8],
  // The model has no TCP slow start and no decoder to feed, so it would go too low on these.
  abandonAfter: [0.45, 2],
  patienceShare: [0.03, 0.5],
  keepAtLeast: [6, 50],
};

function measure(selection: TrackSelection, { scenarios }: Suite) {
  const sessions = scenarios.map((scenario) => modelSession(selection, scenario));
  const of = (key: 'score' | 'meanChange' | 'stalledShare' | 'stalls' | 'meanBitrate') =>
    Number(mean(sessions.map((session) => session[key])).toFixed(4));
  return {
    score: of('score'),
    change: of('meanChange'),
    stalled: of('stalledShare'),
    stalls: of('stalls'),
    bitrate: Math.round(of('meanBitrate') / 1000),
  };
}

function fitness(weights: Weights, training: Suite[]): number {
  return training.reduce((sum, suite) => {
    const { score, change, stalls } = measure(weightedSelection(weights), suite);
    const restlessness = 0.4 * change + 4 * Math.max(change - MAX_CHANGE, 0);
    return sum + suite.weight * (score - restlessness - suite.stallCost * stalls);
  }, 0);
}

function mapWeights(value: (key: keyof Weights) => number): Weights {
  const keys = Object.keys(WEIGHTS) as (keyof Weights)[];
  return Object.fromEntries(
    keys.map((key) => {
      const [min, max] = LIMITS[key] ?? [0, Infinity];
      return [key, Number(Math.min(Math.max(value(key), min), max).toPrecision(3))];
    }),
  ) as Weights;
}

/** An evolution strategy: each round moves to the geometric mean of the best variations. */
function search(rounds: number): Weights {
  const training = suites('even');
  const noise = () => (Math.random() + Math.random() + Math.random() - 1.5) * 2;
  let centre: Weights = WEIGHTS;
  for (let round = 0; round < rounds; round++) {
    const spread = 0.3 - (0.2 * round) / rounds;
    const best = Array.from({ length: POPULATION }, () =>
      mapWeights(
        (key) => centre[key] * Math.exp(noise() * spread * (SENSITIVE.includes(key) ? 0.4 : 1)),
      ),
    )
      .map((weights) => ({ weights, fitness: fitness(weights, training) }))
      .sort((a, b) => b.fitness - a.fitness)
      .slice(0, SURVIVORS);
    centre = mapWeights((key) => Math.exp(mean(best.map(({ weights }) => Math.log(weights[key])))));
  }
  console.log('Fitness', fitness(WEIGHTS, training), 'to', fitness(centre, training), centre);
  return centre;
}

const found = weightedSelection(search(Number(process.argv[2] ?? 30)));
for (const [title, selection, half] of [
  ['Searched traces', found, 'even'],
  ['Held-out traces', found, 'odd'],
  ["ExoPlayer's rule, all traces", exoPlayerTrackSelection(), 'all'],
] as const) {
  console.log(title);
  console.table(
    Object.fromEntries(suites(half).map((suite) => [suite.name, measure(selection, suite)])),
  );
}
