import { bottomOf, type Box } from './boxes';

/** From the top of the page, in pixels. */
export interface Band {
  readonly top: number;
  readonly bottom: number;
}

/**
 * How far down to move each block of text, so that all lie within a band and keep their order.
 * Blocks that overlap are moved apart, unless `mayOverlap`. Where they cannot all fit, the top wins.
 */
export function keepClear(blocks: readonly Box[], band: Band, mayOverlap: boolean): number[] {
  const moving = blocks
    .map((box, index) => ({ box, index, shift: 0 }))
    .sort((a, b) => a.box.top + bottomOf(a.box) - b.box.top - bottomOf(b.box) || a.index - b.index);

  /** How much nearer the upper one may come to the lower one. */
  const room = ({ box: upper }: { box: Box }, { box: lower }: { box: Box }): number => {
    const beside =
      upper.left + upper.width <= lower.left + 1 || lower.left + lower.width <= upper.left + 1;
    const gap = lower.top - bottomOf(upper);
    return beside ? Infinity : mayOverlap ? Math.max(gap, 0) : gap;
  };

  moving.reduceRight<typeof moving>((below, one) => {
    const limits = below.map((lower) => lower.shift + room(one, lower));
    one.shift = Math.min(0, band.bottom - bottomOf(one.box), ...limits);
    return [...below, one];
  }, []);
  moving.forEach((one, position) => {
    const limits = moving.slice(0, position).map((upper) => upper.shift - room(upper, one));
    one.shift = Math.max(one.shift, band.top - one.box.top, ...limits);
  });
  return moving.sort((a, b) => a.index - b.index).map(({ shift }) => shift);
}
