import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { Row } from '../measures/measure';
import { projectPath } from '../prepare';
import { chart } from './chart';
import { markdownTable } from './rows';

export type Results = Record<string, Row[]>;

const RESULTS = projectPath('bench/results.json');
const PAGE = projectPath('docs/performance.md');
/** The page names the measures that each of its tables shows. */
const TABLE = /(<!-- results: (.*) -->\n)[^]*?(<!-- end of results -->)/g;

/** Lays these measures over the published ones, and redraws the page's tables and chart. */
export function publish(fresh: Results, order: readonly string[]): void {
  const kept: Results = existsSync(RESULTS) ? JSON.parse(readFileSync(RESULTS, 'utf8')) : {};
  const results = Object.fromEntries(order.map((name) => [name, fresh[name] ?? kept[name] ?? []]));
  const rounded = (_: string, value: unknown) =>
    typeof value === 'number' ? Number(value.toPrecision(5)) : value;
  writeFileSync(RESULTS, `${JSON.stringify(results, rounded, 2)}\n`);
  writeFileSync(projectPath('docs/performance.svg'), chart(Object.values(results).flat()));
  const page = readFileSync(PAGE, 'utf8').replace(TABLE, (_, open, names: string, close) => {
    const rows = names.split(' ').flatMap((name) => results[name] ?? []);
    return `${open}\n${markdownTable(rows)}\n\n${close}`;
  });
  writeFileSync(PAGE, page);
}
