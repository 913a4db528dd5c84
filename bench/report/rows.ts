import type { Row } from '../measures/measure';
import { PLAYER_IDS, PLAYERS } from '../players';

export type Verdict = 'aim met' | 'must met' | 'missed';

/** Our figure in the target's terms. */
export function standing({ figures, target }: Row): number | undefined {
  return target && typeof figures.smp === 'number'
    ? figures.smp / (target.against ?? 1)
    : undefined;
}

export function verdict(row: Row): Verdict | undefined {
  const { target } = row;
  if (!target) return undefined;
  const value = standing(row) ?? NaN;
  const meets = (limit: number) => (target.higherIsBetter ? value >= limit : value <= limit);
  if (meets(target.aim)) return 'aim met';
  return meets(target.must) ? 'must met' : 'missed';
}

export function formatFigure(figure: number | null | undefined, unit: string): string {
  if (figure === undefined) return '';
  if (figure === null) return 'fails';
  const decimals = unit === '' ? 3 : figure < 100 ? 1 : 0;
  return `${figure.toFixed(decimals)} ${unit}`.trim();
}

/** The heading, then one line of cells for each row. */
export function cellsOf(rows: readonly Row[]): string[][] {
  const heading = [
    'Measure',
    ...PLAYER_IDS.map((id) => PLAYERS[id].name),
    'Ratio',
    'Must, aim',
    'Result',
  ];
  const lines = rows.map((row) => {
    const { name, unit, figures, target } = row;
    const times = target?.against ? 'x' : '';
    const ratio = times && standing(row)?.toFixed(2);
    return [
      name,
      ...PLAYER_IDS.map((id) => formatFigure(figures[id], unit)),
      ratio ? `${ratio}x` : '',
      target ? `${target.must}${times}, ${target.aim}${times}` : '',
      verdict(row) ?? '',
    ];
  });
  return [heading, ...lines];
}

/** Padded, so that it reads as well in a terminal. */
export function markdownTable(rows: readonly Row[]): string {
  const [heading = [], ...lines] = cellsOf(rows);
  const widths = heading.map((_, column) =>
    Math.max(...[heading, ...lines].map((cells) => cells[column]?.length ?? 0)),
  );
  return [heading, widths.map((width) => '-'.repeat(width)), ...lines]
    .map(
      (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(' | ')} |`,
    )
    .join('\n');
}
