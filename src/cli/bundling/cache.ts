import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFile } from '../files';
import { frameworkPath } from '../framework';

/**
 * Gives what `make` gave the last time this step had these inputs, or else calls it.
 * A step keeps only its latest result, so the cache does not grow with the number of builds.
 */
export type Cache = (
  step: string,
  inputs: readonly string[],
  make: () => Promise<string>,
) => Promise<string>;

/** The cache of a project, in its `build/cache`. */
export function cacheOf(projectRoot: string): Cache {
  // It pins every compiler, so a new version of one makes all results stale.
  const toolVersions = readFileSync(frameworkPath('package.json'), 'utf8').match(/"\d[\d.]*"/g);
  return async (step, inputs, make) => {
    const file = join(projectRoot, 'build/cache', digest([step]));
    const key = digest([toolVersions, inputs]);
    const saved = existsSync(file) ? readFileSync(file, 'utf8') : '';
    if (saved.startsWith(key)) return saved.slice(key.length);
    const result = await make();
    writeFile(file, key + result);
    return result;
  };
}

function digest(values: readonly unknown[]): string {
  return createHash('sha256').update(JSON.stringify(values)).digest('hex');
}
