import { defaultLoadControl } from '../../src/core/adaptation';
import { scoreOnSabre } from '../../test/support/sabre';
import type { Measure, Row } from './measure';

/** The real player on its defaults, in virtual time. */
export const traces: Measure = async () => {
  if (!process.env.SMP_SHARED) {
    console.log("Left out: set SMP_SHARED to the folder that holds Sabre's traces.");
    return [];
  }
  const rows: Row[] = [];
  for (const set of ['3g', 'fcc-sd'] as const) {
    const { score, meanChange, stalledShare } = await scoreOnSabre(set);
    // The player starts a 3 s fragment with up to 50 s buffered. Sabre ends one with 50 s at most.
    const strict = await scoreOnSabre(set, () => ({
      loadControl: defaultLoadControl({ maxBuffer: 47 }),
    }));
    rows.push(
      { name: `Score on \`${set}\``, unit: '', figures: { smp: score } },
      {
        name: `Score on \`${set}\`, buffer never above 50 s`,
        unit: '',
        figures: { smp: strict.score },
      },
      {
        name: `Log-bitrate change per fragment on \`${set}\``,
        unit: '',
        figures: { smp: meanChange },
      },
      { name: `Stalled on \`${set}\``, unit: '%', figures: { smp: stalledShare * 100 } },
    );
  }
  return rows;
};
