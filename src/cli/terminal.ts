/** Where a command speaks. */
export interface Terminal {
  /** A result, for standard output. */
  readonly print: (text: string) => void;
  /** Progress, advice or an error, for standard error. */
  readonly note: (text: string) => void;
}

export const processTerminal: Terminal = {
  print: (text) => process.stdout.write(`${text}\n`),
  note: (text) => process.stderr.write(`${text}\n`),
};

/** Reports a failure as one line and gives the exit status. `SMP_DEBUG=1` adds the stack. */
export function reportFailure(terminal: Terminal, error: unknown): number {
  const message = error instanceof Error ? error.message : String(error);
  terminal.note(`smp-tv: ${message.replace(/\s*\p{Cc}[\s\p{Cc}]*/gu, ' ').trim()}`);
  if (process.env.SMP_DEBUG && error instanceof Error) terminal.note(error.stack ?? '');
  return 1;
}

export function kilobytes(bytes: number): string {
  return `${(bytes / 1000).toFixed(1)} KB`;
}
