import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

export const projectPath = (...parts: string[]) => join(__dirname, '..', ...parts);

/** Installs the other players if need be, and builds ours. */
export function prepare(): void {
  const npm = (folder: string, ...args: string[]) =>
    execFileSync('npm', args, { cwd: projectPath(folder), stdio: 'inherit' });
  if (!existsSync(projectPath('bench/node_modules'))) npm('bench', 'ci', '--ignore-scripts');
  npm('.', 'run', '--silent', 'build', '--', 'player', 'app');
}

/** A module as one classic script. RxPlayer ships none of its own. */
export function bundleScript(entry: string, globalName?: string): string {
  const { outputFiles } = buildSync({
    absWorkingDir: projectPath('bench'),
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    globalName,
  });
  return outputFiles[0]?.text ?? '';
}
