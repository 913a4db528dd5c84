import { printable } from '../../smooth';
import type { LevelSummary, ManifestSummary, StreamSummary } from './summary';

const HEADINGS = ['Type', 'Name', 'Language', 'Fragments', 'Length', 'Bitrate', 'Codec', 'Format'];

/** The summary for a person to read: a few facts, then a row for each quality level. */
export function toTable(summary: ManifestSummary): string {
  const { live, duration, dvrWindow, keyIds, licenseUrl, systemIds, streams } = summary;
  const facts = [
    live
      ? ['Live', dvrWindow ? `window of ${seconds(dvrWindow)}` : 'unlimited window']
      : ['On demand', duration ? seconds(duration) : 'no declared duration'],
    ...systemIds.map((systemId) => ['Protection', systemId]),
    ...keyIds.map((keyId) => ['Key id', keyId]),
    ...(licenseUrl ? [['Licence URL', licenseUrl]] : []),
  ];
  return `${align(facts)}\n\n${align([HEADINGS, ...streams.flatMap(streamRows)])}`;
}

function streamRows(stream: StreamSummary): string[][] {
  const { type, subtype, name, language, fragmentCount, duration, levels } = stream;
  const cells = [
    subtype ? `${type} (${subtype})` : type,
    name ?? '',
    language ?? '',
    String(fragmentCount),
    seconds(duration),
  ];
  if (levels.length === 0) return [cells];
  return levels.map((level, index) => [
    ...(index === 0 ? cells : cells.map(() => '')),
    `${Math.round(level.bitrate / 1000)} kbit/s`,
    level.codec ?? (level.fourCC ? `${level.fourCC} (not playable)` : 'none'),
    format(level),
  ]);
}

function format({ width, height, samplingRate, channels }: LevelSummary): string {
  if (width && height) return `${width}x${height}`;
  return [samplingRate && `${samplingRate} Hz`, channels && `${channels} ch`]
    .filter(Boolean)
    .join(', ');
}

function seconds(value: number): string {
  return `${Number(value.toFixed(3))} s`;
}

function align(rows: string[][]): string {
  const width = (column: number): number =>
    rows.reduce((widest, row) => Math.max(widest, Math.min(row[column]?.length ?? 0, 60)), 0);
  const widths = HEADINGS.map((_, column) => width(column));
  const line = (row: string[]): string =>
    row.map((cell, column) => printable(cell).padEnd(widths[column] ?? 0)).join('  ');
  return rows.map((row) => line(row).trimEnd()).join('\n');
}
