import type { Terminal } from '../terminal';

export interface Option {
  readonly help: string;
  /** What to call the option's value in the help. Without one, the option is a switch. */
  readonly value?: string;
  /** The value may be left out, and is then this. */
  readonly implied?: string;
  readonly repeats?: boolean;
}

type Options = Readonly<Record<string, Option>>;

type ValueOf<O> = O extends { repeats: true }
  ? string[]
  : O extends { value: string }
    ? string
    : boolean;

/** What the user typed, and where. */
export interface Invocation<O extends Options = Options> {
  readonly cwd: string;
  readonly operands: readonly string[];
  readonly options: { readonly [Name in keyof O]?: ValueOf<O[Name]> };
  readonly terminal: Terminal;
}

export interface Command<O extends Options = Options> {
  readonly summary: string;
  /** As the help shows them: `<required>` or `[optional]`. */
  readonly operands: readonly string[];
  readonly options: O;
  /** Rejects with an error whose message the user reads. */
  run(invocation: Invocation<O>): Promise<void>;
}

/** Declares a command, giving `run` the types of its options. */
export function command<const O extends Options>(definition: Command<O>): Command<O> {
  return definition;
}
