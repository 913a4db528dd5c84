import { defaultLoadControl } from '../../src/core/adaptation';
import { scoreOnSabre } from '../../test/support/sabre';
import type { Measure, Row } from './measure';

const TARGETS = { '3g': { must: 0.93, aim: 1 }, 'fcc-sd': { must: 2.52, aim: 2.6 } };
const MAX_CHANGE = 0.12;

/** The real player on its defaults, in virtual time. */
export const traces: Measure = async () => {
  if (!process.env.SMP_SHARED) {
    console.log("Left out: set SMP_SHARED to the folder that holds Sabre's traces.");
    return [];
  }
  const rows: Row[] = [];
  for (const set of ['3g', 'fcc-sd'] as const) {
    const { score, meanChange, stalledShare } = await scoreOnSabre(set);
    const target = { ...TARGETS[set], higherIsBetter: true };
    // The player starts a 3 s fragment with up to 50 s buffered. Sabre ends one with 50 s at most.
    const strict = await scoreOnSabre(set, () => ({
      loadControl: defaultLoadControl({ maxBuffer: 47 }),
    }));
    rows.push(
      { name: `Score on \`${set}\``, unit: '', figures: { smp: score }, target },
      {
        name: `Score on \`${set}\`, buffer never above 50 s`,
        unit: '',
        figures: { smp: strict.score },
        target,
      },
      {
        name: `Log-bitrate change per fragment on \`${set}\``,
        unit: '',
        figures: { smp: meanChange },
        target: { must: MAX_CHANGE, aim: MAX_CHANGE },
      },
      { name: `Stalled on \`${set}\``, unit: '%', figures: { smp: stalledShare * 100 } },
    );
  }
  return rows;
};
