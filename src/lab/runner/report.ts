import { stripVTControlCharacters } from 'node:util';
import type { Result } from './results';

const LABELS = { passed: 'pass', failed: 'FAIL', skipped: 'skip', down: 'DOWN' };

export const isFailure = ({ outcome }: Result): boolean =>
  outcome === 'failed' || outcome === 'down';

const distinct = (names: string[]): string[] => [...new Set(names)];
const firstLine = (text = ''): string => stripVTControlCharacters(text).split('\n')[0] ?? '';

/** A journey-by-device table and a list of failures, in Markdown that also reads in a terminal. */
export function summary(results: readonly Result[]): string {
  const devices = distinct(results.map(({ device }) => device));
  const cell = (journey: string, device: string): string => {
    const own = results.filter((result) => result.device === device);
    const matches = own.filter((result) => result.journey === journey);
    const result = matches.find(isFailure) ?? matches[0] ?? own.find((r) => r.outcome === 'down');
    return result ? LABELS[result.outcome] : '-';
  };
  const ran = results.filter(({ outcome }) => outcome !== 'down');
  const journeys = distinct((ran.length > 0 ? ran : results).map(({ journey }) => journey));
  const rows = journeys.map((journey) => [journey, ...devices.map((name) => cell(journey, name))]);

  const failures = results
    .filter(isFailure)
    .flatMap(({ device, journey, error, files = [] }) => [
      `- ${asText(`${device}: ${journey}: ${firstLine(error)}`)}`,
      ...files.map((file) => `  - ${file}`),
    ]);
  const table = markdownTable(['Journey', ...devices], rows);
  return `${[table, failures.join('\n')].filter(Boolean).join('\n\n')}\n`;
}

function markdownTable(head: string[], body: string[][]): string {
  const rows = [head, ...body].map((row) => row.map(asText));
  const widths = head.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const rule = widths.map((width) => '-'.repeat(width));
  rows.splice(1, 0, rule);
  const line = (row: string[]): string =>
    `| ${row.map((text, column) => text.padEnd(widths[column] ?? 0)).join(' | ')} |`;
  return rows.map(line).join('\n');
}

function asText(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ').replace(/[\\|<[*`]/g, '\\$&');
}

/** One suite for each device. */
export function junit(results: readonly Result[]): string {
  const suites = distinct(results.map(({ device }) => device)).flatMap((device) => {
    const own = results.filter((result) => result.device === device);
    const count = (outcome: Result['outcome']): number =>
      own.filter((result) => result.outcome === outcome).length;
    const totals = `tests="${own.length}" failures="${count('failed')}" errors="${count('down')}" skipped="${count('skipped')}"`;
    return [
      `  <testsuite name="${xml(device)}" ${totals}>`,
      ...own.map(testCase),
      '  </testsuite>',
    ];
  });
  const declaration = '<?xml version="1.0" encoding="UTF-8"?>';
  return [declaration, '<testsuites>', ...suites, '</testsuites>', ''].join('\n');
}

function testCase({ device, journey, outcome, seconds = 0, error = '', files }: Result): string {
  const problem = (tag: string): string =>
    `<${tag} message="${xml(firstLine(error))}">${xml(error)}</${tag}>`;
  const verdict = {
    passed: '',
    skipped: '<skipped/>',
    failed: problem('failure'),
    down: problem('error'),
  };
  // The form in which Jenkins and GitLab look for attachments.
  const attachments = (files ?? []).map((file) => `[[ATTACHMENT|${xml(file)}]]`).join('\n');
  const output = attachments && `<system-out>${attachments}</system-out>`;
  const attributes = `classname="${xml(device)}" name="${xml(journey)}" time="${seconds.toFixed(3)}"`;
  return `    <testcase ${attributes}>${verdict[outcome]}${output}</testcase>`;
}

/** XML has no way at all to write most control characters. */
function xml(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/[^\P{Cc}\t\n]|\p{Cs}|[\ufffe\uffff]/gu, '')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
