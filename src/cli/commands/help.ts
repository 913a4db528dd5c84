import type { Command } from './command';

export function overview(commands: ReadonlyMap<string, Command>): string {
  const rows = [...commands].map(([name, each]): Row => [synopsis(name, each), each.summary]);
  return [
    'Usage: smp-tv <command> [options]',
    table(rows),
    '"smp-tv <command> --help" lists the options. "smp-tv --version" prints the version.',
  ].join('\n\n');
}

export function commandHelp(name: string, command: Command): string {
  const rows = Object.entries(command.options).map(([option, { value, implied, help }]): Row => {
    const shown = value && (implied ? ` [${value}]` : ` <${value}>`);
    return [`--${option}${shown ?? ''}`, help];
  });
  const usage = `Usage: smp-tv ${synopsis(name, command)} [options]`;
  return [usage, `${command.summary}.`, table(rows)].join('\n\n');
}

type Row = [term: string, meaning: string];

function synopsis(name: string, { operands }: Command): string {
  return [name, ...operands].join(' ');
}

function table(rows: readonly Row[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join('\n');
}
