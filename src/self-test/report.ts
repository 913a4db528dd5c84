import type { Device } from 'smp-tv';
import type { Progress } from './run';

const tableRow = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;

/** In Markdown. It names the model and the engine, and no address, since one can hold a token. */
export function reportOf(
  { decoders, rows }: Progress,
  { platform, version, model }: Device,
): string {
  const engine = /(Chrome|AppleWebKit)\/\d+/g;
  const lines = [
    `smp-tv self-test: ${[platform, version, model].filter(Boolean).join(' ')}`,
    `Engine: ${navigator.userAgent.match(engine)?.join(', ')}`,
    '',
    tableRow(['Check', ...decoders]),
    tableRow(['---', ...decoders.map(() => '---')]),
    ...rows.map(({ name, outcomes }) =>
      tableRow([name, ...outcomes.map(({ verdict }) => verdict)]),
    ),
    '',
  ];
  rows.forEach(({ name, outcomes }) =>
    outcomes.forEach(({ reason }, column) => {
      if (reason) lines.push(`- ${name} on ${decoders[column]}: ${reason}`);
    }),
  );
  return lines.join('\n').replace(/\w+:\/\/\S+/g, '(address)');
}
