import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mirrorFiles } from '../files';
import { dependencyPath } from '../framework';
import { runTool } from '../run-tool';
import { inTemporaryFolder } from '../temporary-folder';
import type { Cache } from './cache';

/** The global that the compiled app defines. The Lightning CLI names it after the identifier. */
export const APP_GLOBAL = 'APP_smp';

/**
 * Compiles the app's module to an ES5 script with `lng dist`.
 *
 * It runs in a folder of its own, because it edits `.gitignore`, reads only plain UTF-8, and wants
 * polyfills that exist only if npm ran the SDK's install script.
 */
export function compileWithLightningCli(source: string, minify: boolean): Promise<string> {
  return inTemporaryFolder(async (folder) => {
    const stage = Object.entries({
      'src/index.js': source,
      'package.json': JSON.stringify({ dependencies: { '@lightningjs/sdk': '*' } }),
      'metadata.json': JSON.stringify({ identifier: 'smp' }),
      'settings.json': JSON.stringify({ appSettings: {}, platformSettings: {} }),
      'static/empty': '',
      // Keeping every name fails for ES5, and the banner holds the time of day.
      'esbuild.es5.config.js': 'module.exports = { keepNames: false, banner: { js: "" } };',
      'node_modules/@lightningjs/core/package.json': '{}',
      'node_modules/@lightningjs/sdk/package.json': '{}',
      'node_modules/@lightningjs/sdk/support/polyfills/none.js': '',
    });
    mirrorFiles(folder, new Map(stage.map(([path, text]) => [path, Buffer.from(text)])));
    await runTool({
      name: 'The Lightning CLI',
      file: process.execPath,
      args: [dependencyPath('@lightningjs/cli', 'bin/index.js'), 'dist', '--es5'],
      cwd: folder,
      env: {
        NODE_ENV: minify ? 'production' : 'development',
        LNG_AUTO_UPDATE: 'false',
        LNG_BUILD_EXIT_ON_FAIL: 'true',
        LNG_BUILD_MINIFY: String(minify),
        LNG_BUNDLER: 'esbuild',
        LNG_CUSTOM_ESBUILD: 'true',
        LNG_DIST_FOLDER: 'dist',
      },
    });
    return readFileSync(join(folder, 'dist/es5/js/appBundle.es5.js'), 'utf8');
  });
}

/**
 * Lightning core. Its own build spells out the name of every method twice, which serves only a
 * debugger. The names of its classes stay, since its states and its messages use them.
 */
export async function lightningCoreScript(cache: Cache, debug = false): Promise<string> {
  const script = es5Core();
  if (debug) return script;
  return cache('shorten lightning.js', [script], async () => {
    const { minify } = await import('terser');
    const format = { ascii_only: true, comments: true };
    const options = { ecma: 5, compress: false, keep_fnames: /^[A-Z]/, format } as const;
    return (await minify(script, options)).code ?? script;
  });
}

/** Lightning's ES5 build, less the three `const` and the computed key that are not ES5. */
function es5Core(): string {
  return readFileSync(dependencyPath('@lightningjs/core', 'dist/lightning.es5.min.js'), 'utf8')
    .replace(/;const (?=\w+=)/g, ';var ')
    .replace(',[Symbol.toStringTag]:{value:"Module"}', '')
    .replace(/\/\/# sourceMappingURL=.*\s*$/, '');
}
