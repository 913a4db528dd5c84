import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

/** The folder of the smp-tv package. `src` and its compiled twin, `lib`, lie at the same depth. */
export const FRAMEWORK_ROOT = resolve(__dirname, '../..');

export function frameworkPath(...parts: string[]): string {
  return join(FRAMEWORK_ROOT, ...parts);
}

/** Finds a file of one of our dependencies, wherever npm put it. */
export function dependencyPath(packageName: string, ...parts: string[]): string {
  const manifest = createRequire(__filename).resolve(`${packageName}/package.json`);
  return join(manifest, '..', ...parts);
}

interface Manifest {
  readonly version: string;
  readonly dependencies: Readonly<Record<string, string>>;
  readonly devDependencies: Readonly<Record<string, string>>;
}

/** Our own `package.json`. */
export function frameworkManifest(): Manifest {
  return JSON.parse(readFileSync(frameworkPath('package.json'), 'utf8')) as Manifest;
}
