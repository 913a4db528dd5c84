import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import type { Plugin } from 'esbuild';
import { dependencyPath, FRAMEWORK_ROOT, frameworkPath } from '../framework';
import { bundle } from './bundle';
import type { Cache } from './cache';
import { compress } from './compress';
import { checkEs5 } from './es5';
import { imscNotices } from './imsc';

const LICENCE = '/*! smp-tv | SPDX-License-Identifier: Apache-2.0 */';

/** Compiles `smp.js`: one ES5 classic script that holds Shaka and defines `SMP` alone. */
export async function compilePlayer(cache: Cache): Promise<string> {
  const bundled = await bundle({
    absWorkingDir: FRAMEWORK_ROOT,
    entryPoints: [frameworkPath('src/smp.ts')],
    format: 'iife',
    globalName: 'SMP',
    target: 'es5',
    minify: true,
    plugins: [toEs5(cache), engineFromScope],
  });
  const ours = await cache('compress smp.js', [bundled], () => compress(bundled));
  // Shaka fills `exports` when there is one, and so makes no global of its own.
  const script = [
    `${LICENCE}\n${imscNotices()}\nvar SMP=(function(smpEngine){(function(exports){`,
    engineScript(),
    `})(smpEngine);\n${ours}\nreturn SMP})({});\n`,
  ].join('\n');
  await checkEs5(cache, 'smp.js', script);
  return script;
}

/** Shaka as its makers compiled it, with its licence notices. */
export function engineScript(): string {
  const file = dependencyPath('shaka-player', 'dist/shaka-player.compiled.js');
  return readFileSync(file, 'utf8').replace(/\/\/# sourceMappingURL=.*$/, '');
}

const engineFromScope: Plugin = {
  name: 'engine-from-scope',
  setup(build) {
    build.onResolve({ filter: /^shaka-player$/ }, ({ path }) => ({ path, namespace: 'engine' }));
    build.onLoad({ filter: /^/, namespace: 'engine' }, () => ({
      contents: 'export default smpEngine',
    }));
  },
};

/** esbuild cannot write ES5 classes, so TypeScript lowers each file first. */
function toEs5(cache: Cache): Plugin {
  return {
    name: 'to-es5',
    setup(build) {
      build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
        const source = readFileSync(path, 'utf8');
        const name = relative(FRAMEWORK_ROOT, path);
        return { contents: await cache(`es5 ${name}`, [source], () => lower(name, source)) };
      });
    },
  };
}

async function lower(fileName: string, source: string): Promise<string> {
  // Loaded on demand: it takes longer to load than a build with nothing to do takes to run.
  const { default: ts } = await import('typescript');
  const { outputText, diagnostics = [] } = ts.transpileModule(source, {
    fileName,
    reportDiagnostics: true,
    compilerOptions: {
      target: ts.ScriptTarget.ES5,
      module: ts.ModuleKind.ESNext,
      importHelpers: true,
    },
  });
  const [first] = diagnostics;
  if (!first) return outputText;
  const line = source.slice(0, first.start).split('\n').length;
  const message = ts.flattenDiagnosticMessageText(first.messageText, ' ');
  throw new Error(`${fileName}, line ${line}: ${message}`);
}
