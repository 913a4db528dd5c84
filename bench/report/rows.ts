import type { Row } from '../measures/measure';
import { PLAYER_IDS, PLAYERS } from '../players';

/** Our figure as a multiple of the peer's. */
export function ratioOf({ figures, against }: Row): number | undefined {
  return against && typeof figures.smp === 'number' ? figures.smp / against : undefined;
}

export function isLoss(row: Row): boolean {
  const ratio = ratioOf(row) ?? 1;
  return row.higherIsBetter ? ratio < 1 : ratio > 1;
}

function formatFigure(figure: number | null | undefined, unit: string): string {
  if (figure === undefined) return '';
  if (figure === null) return 'fails';
  const decimals = unit === '' ? 3 : figure < 100 ? 1 : 0;
  return `${figure.toFixed(decimals)} ${unit}`.trim();
}

function formatRatio(row: Row): string {
  const ratio = ratioOf(row)?.toFixed(2);
  if (!ratio) return '';
  return isLoss(row) ? `**${ratio}x, worse**` : `${ratio}x`;
}

/** Each column from its heading down, less those that have nothing to show. */
function columnsOf(rows: readonly Row[]): string[][] {
  return [
    ['Measure', ...rows.map(({ name }) => name)],
    ...PLAYER_IDS.map((id) => [
      PLAYERS[id].name,
      ...rows.map(({ figures, unit }) => formatFigure(figures[id], unit)),
    ]),
    ['Ratio', ...rows.map(formatRatio)],
  ].filter(([, ...cells]) => cells.some(Boolean));
}

/** Padded, so that it reads as well in a terminal. */
export function markdownTable(rows: readonly Row[]): string {
  const columns = columnsOf(rows).map(([heading = '', ...cells]) => {
    const width = Math.max(heading.length, ...cells.map((cell) => cell.length));
    return [heading, '-'.repeat(width), ...cells].map((cell) => cell.padEnd(width));
  });
  return (columns[0] ?? [])
    .map((_, line) => `| ${columns.map((column) => column[line]).join(' | ')} |`)
    .join('\n');
}
