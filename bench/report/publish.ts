import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { Row } from '../measures/measure';
import { projectPath } from '../prepare';
import { chart } from './chart';
import { markdownTable } from './rows';

export type Results = Record<string, Row[]>;

const RESULTS = projectPath('bench/results.json');
const PAGE = projectPath('docs/performance.md');
const TABLE = /(<!-- results -->\n)[^]*(<!-- end of results -->)/;

/** Lays these measures over the published ones, and redraws the page's table and chart. */
export function publish(fresh: Results, order: readonly string[]): void {
  const kept: Results = existsSync(RESULTS) ? JSON.parse(readFileSync(RESULTS, 'utf8')) : {};
  const results = Object.fromEntries(order.map((name) => [name, fresh[name] ?? kept[name] ?? []]));
  const rounded = (_: string, value: unknown) =>
    typeof value === 'number' ? Number(value.toPrecision(5)) : value;
  writeFileSync(RESULTS, `${JSON.stringify(results, rounded, 2)}\n`);
  const rows = Object.values(results).flat();
  writeFileSync(projectPath('docs/performance.svg'), chart(rows));
  const page = readFileSync(PAGE, 'utf8');
  writeFileSync(
    PAGE,
    page.replace(TABLE, (_, open, close) => `${open}\n${markdownTable(rows)}\n\n${close}`),
  );
}
