import type { Row } from '../measures/measure';
import { isLoss, ratioOf } from './rows';

const [WIDTH, LABELS, LINE, TOP] = [820, 340, 22, 56];
const FULL_SCALE = 2.4;
const [AHEAD, BEHIND, INK] = ['#1f6fb2', '#c4501b', '#24292f'];

const x = (ratio: number) =>
  LABELS + ((WIDTH - LABELS - 60) * Math.min(ratio, FULL_SCALE)) / FULL_SCALE;

/** One bar for each row that is measured against a peer. */
export function chart(rows: readonly Row[]): string {
  const compared = rows.filter((row) => ratioOf(row) !== undefined);
  const height = TOP + compared.length * LINE + 12;
  const bars = compared.map((row, index) => {
    const ratio = ratioOf(row) ?? 0;
    const y = TOP + index * LINE;
    const colour = isLoss(row) ? BEHIND : AHEAD;
    const label = `${ratio.toFixed(2)}x${row.higherIsBetter ? ', more is better' : ''}`;
    return [
      `<text x="${LABELS - 10}" y="${y + 12}" text-anchor="end">${row.name}</text>`,
      `<rect x="${LABELS}" y="${y}" width="${(x(ratio) - LABELS).toFixed(1)}" height="15" rx="2" fill="${colour}"/>`,
      `<text x="${(Math.max(x(ratio), ratio > 0.85 ? x(1) : 0) + 6).toFixed(1)}" y="${y + 12}">${label}</text>`,
    ].join('');
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="13" fill="${INK}">
<rect width="${WIDTH}" height="${height}" fill="#fff"/>
<text x="16" y="24" font-size="15" font-weight="bold">smp-tv as a multiple of the peer it is measured against (less is better)</text>
${bars.join('\n')}
<path d="M${x(1)} ${TOP - 6}V${height - 10}" stroke="${INK}" stroke-dasharray="3 3"/>
<text x="${x(1)}" y="${TOP - 11}" text-anchor="middle">peer</text>
</svg>
`;
}
