import { parse } from 'acorn';
import type { Files } from '../files';
import type { Cache } from './cache';

/** Rejects, saying where, if a script has syntax that an old TV cannot parse. */
export async function checkEs5(cache: Cache, name: string, script: string): Promise<void> {
  const problem = await cache(`check ${name}`, [script], () => Promise.resolve(faultIn(script)));
  if (problem) throw new Error(`${name} is not ES5, so older TVs cannot run it: ${problem}`);
}

function faultIn(script: string): string {
  try {
    parse(script, { ecmaVersion: 5 });
    return '';
  } catch (error) {
    const { message, pos } = error as SyntaxError & { pos: number };
    return `${message} near ${JSON.stringify(script.slice(Math.max(0, pos - 20), pos + 20))}`;
  }
}

export async function checkScripts(cache: Cache, files: Files): Promise<void> {
  for (const [path, content] of files) {
    if (/\.[cm]?js$/i.test(path)) await checkEs5(cache, path, content.toString());
  }
}
