import { spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';

export interface ToolCall {
  /** What to call the tool in an error. */
  readonly name: string;
  readonly file: string;
  readonly args: readonly string[];
  readonly cwd?: string;
  /** Laid over this process's environment. */
  readonly env?: Readonly<Record<string, string>>;
}

/** Runs a program, never through a shell, and gives what it printed. Rejects if it fails. */
export function runTool({ name, file, args, cwd, env }: ToolCall): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = spawn(file, args, {
      cwd,
      env: { ...process.env, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => (output += text));
    }
    child.on('error', (cause) => reject(new Error(`${name} did not start: ${cause.message}`)));
    child.on('close', (status, signal) => {
      const text = stripVTControlCharacters(output);
      if (status === 0) resolve(text);
      else reject(new Error(`${name} failed (${signal ?? `exit ${status}`}): ${lastWords(text)}`));
    });
  });
}

/** The end of a tool's output, which is where tools say what went wrong, on one line. */
export function lastWords(output: string): string {
  const lines = output.split('\n').filter((line) => /\w/.test(line));
  return lines.slice(-6).join(' ').replace(/\s+/g, ' ').trim();
}
