import { join } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { App } from '../../src/lab/pages';
import type { useApp } from './app';
import { recipe } from './recipes';

const ROOT = join(__dirname, '../..');

/**
 * The mock back end is on `window.api`. Live ids are channels, and the rest last 6 s, but for a film
 * that is played twice: 0.3 s of a short one is enough to be asked whether to resume.
 */
const API = `
  import { mockApi } from './test/support/recipe-api';
  const kindOf = (id) => (/news|late/.test(id) ? 'live' : id === 'high-passes' ? 'film' : 'short');
  const streamOf = (id) => location.origin + '/streams/' + kindOf(id) + '/dash.mpd';
  export const api = (window.api = mockApi(streamOf));`;

/** Bundles the code under a heading of the manual, as it stands there. */
async function scriptOf(heading: string) {
  const { code, settings = {} } = recipe(heading);
  const sources = { './api': API, './recipe': code };
  const inMemory: Plugin = {
    name: 'recipe',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\.\/(api|recipe)$/ }, ({ path, importer }) =>
        importer.includes('node_modules') ? undefined : { path, namespace: 'recipe' },
      );
      onLoad({ filter: /./, namespace: 'recipe' }, ({ path }) => ({
        contents: sources[path],
        loader: 'ts',
        resolveDir: ROOT,
      }));
    },
  };
  const contents = `import start from './recipe'; start(${JSON.stringify(settings)}, { testHooks: true, path: 'static' });`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    write: false,
    logLevel: 'silent',
    alias: { 'smp-tv/app': './src/app.ts', 'smp-tv/screens': './src/screens.ts' },
    absWorkingDir: ROOT,
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    plugins: [inMemory],
  });
  return outputFiles[0].text;
}

/** Serves a recipe beside the built demo, whose player and artwork it uses, and gives its URL. */
export async function serveRecipe(rig: ReturnType<typeof useApp>, heading: string) {
  const body = await scriptOf(heading);
  rig.origin.route('/recipe.js', () => ({ body, type: 'text/javascript' }));
  rig.origin.route('/recipe.html', () => ({
    body: '<!doctype html><meta charset="utf-8"><body style="margin:0;overflow:hidden"><script src="recipe.js"></script>',
    type: 'text/html',
  }));
  return `${rig.origin.url}/recipe.html`;
}

export async function launchRecipe(
  rig: ReturnType<typeof useApp>,
  heading: string,
  options: Parameters<App['launch']>[1] = {},
) {
  const app = new App(rig.tv);
  await app.launch(await serveRecipe(rig, heading), options);
  return { app, tv: rig.tv, remote: rig.tv.remote };
}
