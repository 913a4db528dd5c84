import { readArguments } from './commands/arguments';
import { build } from './commands/build';
import type { Command } from './commands/command';
import { create } from './commands/create';
import { deploy } from './commands/deploy';
import { commandHelp, overview } from './commands/help';
import { inspect } from './commands/inspect';
import { packageCommand } from './commands/package';
import { start } from './commands/start';
import { frameworkManifest } from './framework';
import { processTerminal, reportFailure, type Terminal } from './terminal';

const commands = new Map(
  Object.entries({ create, start, build, package: packageCommand, deploy, inspect }),
) as ReadonlyMap<string, Command>;

const HELP_FLAGS = ['--help', '-h'];

/** Runs a command line and gives its exit status. `start` goes on serving after that. */
export async function main(
  args: readonly string[],
  cwd = process.cwd(),
  terminal = processTerminal,
): Promise<number> {
  try {
    await dispatch(args, cwd, terminal);
    return 0;
  } catch (error) {
    return reportFailure(terminal, error);
  }
}

async function dispatch(args: readonly string[], cwd: string, terminal: Terminal): Promise<void> {
  const [name = 'help', ...rest] = args;
  if (name === '--version') return terminal.print(frameworkManifest().version);
  if (name === 'help' || HELP_FLAGS.includes(name)) return terminal.print(overview(commands));
  const command = commands.get(name);
  if (!command) {
    throw new Error(`"${name}" is not a command: use ${[...commands.keys()].join(', ')}.`);
  }
  if (rest.some((arg) => HELP_FLAGS.includes(arg))) {
    return terminal.print(commandHelp(name, command));
  }
  return command.run({ ...readArguments(name, command, rest), cwd, terminal });
}
