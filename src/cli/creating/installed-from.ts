import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

interface Lockfile {
  readonly packages?: Record<string, { readonly resolved?: string } | undefined>;
}

/**
 * Gives the dependency specifier that installs the framework from where this copy came: a tarball,
 * a git commit or a folder. Never a version, which would fetch the name from a registry.
 */
export function installedFrom(frameworkRoot: string): string {
  const modules = dirname(frameworkRoot);
  const source = basename(modules) === 'node_modules' ? recordedSource(frameworkRoot) : undefined;
  if (source && !source.startsWith('file:')) return source;
  const path = source && resolve(modules, '..', source.slice('file:'.length));
  return `file:${path && existsSync(path) ? path : frameworkRoot}`;
}

/** npm records each package's source in `node_modules`, except in a global install. */
function recordedSource(frameworkRoot: string): string | undefined {
  const lockfile = join(dirname(frameworkRoot), '.package-lock.json');
  if (!existsSync(lockfile)) return undefined;
  const { packages } = JSON.parse(readFileSync(lockfile, 'utf8')) as Lockfile;
  return packages?.[`node_modules/${basename(frameworkRoot)}`]?.resolved;
}
