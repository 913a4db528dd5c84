import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { main } from '../../../src/cli/main';

let parent: string | undefined;

/** An empty folder outside the checkout, removed when the tests end. */
export function scratchFolder(): string {
  if (!parent) {
    const made = (parent = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'smp-tv-test-'))));
    process.on('exit', () => fs.rmSync(made, { recursive: true, force: true }));
  }
  return fs.mkdtempSync(join(parent, 'a folder '));
}

/** Writes files below a folder. An object becomes JSON, and `null` removes the file. */
export function write(root: string, files: Record<string, string | object | null>): string {
  for (const [name, content] of Object.entries(files)) {
    const path = join(root, name);
    fs.mkdirSync(dirname(path), { recursive: true });
    if (content === null) fs.rmSync(path);
    else if (typeof content === 'string' || Buffer.isBuffer(content))
      fs.writeFileSync(path, content);
    else fs.writeFileSync(path, JSON.stringify(content));
  }
  return root;
}

/** Runs a command line in this process, with `env` laid over the environment meanwhile. */
export async function smpTv(cwd: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const before = process.env;
  const [out, notes]: [string[], string[]] = [[], []];
  process.env = { ...before, ...env };
  try {
    const status = await main(args, cwd, {
      print: (text) => out.push(text),
      note: (text) => notes.push(text),
    });
    return { status, out: out.join('\n'), notes: notes.join('\n') };
  } finally {
    process.env = before;
  }
}

export async function succeeds(...call: Parameters<typeof smpTv>) {
  const result = await smpTv(...call);
  assert.equal(result.status, 0, result.notes);
  return result;
}

/** Gives the one line of a command that must fail. */
export async function failureOf(...call: Parameters<typeof smpTv>): Promise<string> {
  const { status, out, notes } = await smpTv(...call);
  assert.deepEqual({ status, out }, { status: 1, out: '' });
  const line = notes.split('\n').at(-1)!;
  assert.match(line, /^smp-tv: /);
  return line;
}
