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
  readonly name: string;
  readonly version: string;
  readonly exports: Readonly<Record<string, string | { default: string; module?: string }>>;
  readonly dependencies: Readonly<Record<string, string>>;
  readonly devDependencies: Readonly<Record<string, string>>;
}

/** Our own `package.json`. */
export function frameworkManifest(): Manifest {
  return JSON.parse(readFileSync(frameworkPath('package.json'), 'utf8')) as Manifest;
}

export interface Entry {
  /** What an app imports, such as `smp-tv/app`. */
  readonly name: string;
  readonly source: string;
  readonly forBrowsers: boolean;
}

/** The package's entries. `exports` in package.json is the one list of them. */
export function frameworkEntries(): Entry[] {
  const { name, exports: targets } = frameworkManifest();
  return Object.entries(targets).flatMap(([subpath, target]) =>
    typeof target === 'string'
      ? []
      : {
          name: name + subpath.slice(1),
          source: frameworkPath(target.default.replace(/^\.\/lib(.*)\.js$/, 'src$1.ts')),
          forBrowsers: 'module' in target,
        },
  );
}
