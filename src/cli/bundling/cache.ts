import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readFiles, writeFile } from '../files';
import { frameworkManifest } from '../framework';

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
  const recipe = buildRecipe();
  return async (step, inputs, make) => {
    const file = join(projectRoot, 'build/cache', digest([step]));
    const key = digest([recipe, inputs]);
    const saved = existsSync(file) ? readFileSync(file, 'utf8') : '';
    if (saved.startsWith(key)) return saved.slice(key.length);
    const result = await make();
    try {
      writeFile(file, key + result);
    } catch {
      // A framework installed in a read-only folder still builds, only more slowly.
    }
    return result;
  };
}

/** A change to a compiler's version, or to this folder's code, makes every result stale. */
function buildRecipe(): string {
  return digest([frameworkManifest().dependencies, [...readFiles(__dirname).values()].join()]);
}

function digest(values: readonly unknown[]): string {
  return createHash('sha256').update(JSON.stringify(values)).digest('hex');
}
