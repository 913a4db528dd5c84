import { parseArgs } from 'node:util';
import type { Command, Invocation, Option } from './command';

/** Reads a command's arguments, and throws at the first that it does not take. */
export function readArguments(
  name: string,
  command: Command,
  args: readonly string[],
): Pick<Invocation, 'operands' | 'options'> {
  const advice = `See "smp-tv ${name} --help".`;
  const { values, positionals } = parse(command, args, advice);
  const missing = command.operands[positionals.length];
  if (missing?.startsWith('<')) throw new Error(`${name} needs ${missing}. ${advice}`);
  if (positionals.length > command.operands.length) {
    throw new Error(`Too many arguments for ${name}. ${advice}`);
  }
  // An unset shell variable must not pass for an option left out.
  const empty = Object.keys(values).find((option) => values[option] === '');
  if (empty) throw new Error(`--${empty} is empty. ${advice}`);
  return { operands: positionals, options: values as Invocation['options'] };
}

function parse(
  { options }: Command,
  args: readonly string[],
  advice: string,
): ReturnType<typeof parseArgs> {
  const types = Object.entries(options).map(
    ([name, { value, repeats = false }]) =>
      [name, { type: value ? 'string' : 'boolean', multiple: repeats }] as const,
  );
  try {
    return parseArgs({
      args: args.map((arg, at) => withImpliedValue(arg, options[arg.slice(2)], args[at + 1])),
      options: Object.fromEntries(types),
      allowPositionals: true,
    });
  } catch (cause) {
    const [reason] = (cause as Error).message.split(/\.\s/);
    throw new Error(`${reason}. ${advice}`, { cause });
  }
}

/** Turns a bare `--host` into `--host=0.0.0.0`, since `parseArgs` has no optional values. */
function withImpliedValue(arg: string, option?: Option, next?: string): string {
  const bare = next === undefined || next.startsWith('-') || next.includes('://');
  return arg.startsWith('--') && option?.implied && bare ? `${arg}=${option.implied}` : arg;
}
