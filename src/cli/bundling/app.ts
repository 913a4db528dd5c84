import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { type Files, readFiles } from '../files';
import { frameworkPath } from '../framework';
import type { Project } from '../project/project';
import { gatherSources } from './app-sources';
import { type Cache, cacheOf } from './cache';
import { compress } from './compress';
import { checkScripts } from './es5';
import { compileWithLightningCli, lightningCoreScript } from './lightning';
import { launchScript, pageHtml } from './page';
import { compilePlayer } from './player';

export interface BuildOptions {
  /** Told of each slow step as it starts. */
  readonly progress: (step: string) => void;
  /** Leaves the app's script and Lightning's names readable in a debugger. */
  readonly debug?: boolean;
  /** Scripts for the page to load before the app's own. */
  readonly extraScripts?: readonly string[];
}

/** What the page loads before its first screen, in order. The app loads `smp.js` later. */
export const FIRST_SCRIPTS = ['js/lightning.js', 'js/app.js', 'js/launch.js'] as const;
export const PLAYER_SCRIPT = 'smp.js';

/** Builds an app in memory. Every script is checked to be ES5. */
export async function buildApp(project: Project, options: BuildOptions): Promise<Files> {
  const cache = cacheOf(project.root);
  const [app, lightning, player] = await Promise.all([
    appScript(project, cache, options),
    lightningCoreScript(cacheOf(frameworkPath()), options.debug),
    playerScript(),
  ]);
  const [lightningPath, appPath, launchPath] = FIRST_SCRIPTS;
  const page = pageHtml(project.metadata.name, [...(options.extraScripts ?? []), ...FIRST_SCRIPTS]);
  const files = readFiles(join(project.root, 'static'), 'static/')
    .set('index.html', Buffer.from(page))
    .set(lightningPath, Buffer.from(lightning))
    .set(appPath, Buffer.from(app))
    .set(launchPath, Buffer.from(launchScript(project)))
    .set(PLAYER_SCRIPT, Buffer.from(player));
  await checkScripts(cache, files);
  return files;
}

/** The gzipped size of the script that runs before the first screen. */
export function firstScreenBytes(files: Files): number {
  return FIRST_SCRIPTS.reduce((sum, path) => sum + gzipSync(files.get(path) ?? '').length, 0);
}

async function appScript(project: Project, cache: Cache, options: BuildOptions): Promise<string> {
  const source = await gatherSources(project.root, project.sources);
  // The Lightning CLI writes these variables into the script.
  const variables = Object.entries(process.env).filter(([name]) => name.startsWith('APP_'));
  return cache(options.debug ? 'debug app' : 'app', [source, JSON.stringify(variables)], () => {
    options.progress('Compiling the app with the Lightning CLI');
    const compiled = compileWithLightningCli(source, !options.debug);
    return options.debug ? compiled : compiled.then(compress);
  });
}

/** An installed framework has the player ready; one that runs from its sources compiles it. */
function playerScript(): string | Promise<string> {
  const ready = frameworkPath('dist/smp.js');
  return __filename.endsWith('.js') && existsSync(ready)
    ? readFileSync(ready, 'utf8')
    : compilePlayer(cacheOf(frameworkPath()));
}
