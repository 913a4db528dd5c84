/** Writes `lib`, file for file: CommonJS for Node beside its types, and ES modules for bundlers. */
import { readFileSync } from 'node:fs';
import { basename, relative } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { cacheOf } from '../src/cli/bundling/cache';
import { imscNotices, saxForBrowsers } from '../src/cli/bundling/imsc';
import { listFiles, mirrorFiles, writeFile } from '../src/cli/files';
import { FRAMEWORK_ROOT, frameworkPath } from '../src/cli/framework';
import { entries, programOf } from './entries';

type Output = [path: string, text: string];

const LIB = frameworkPath('lib');
const BROWSER_ENTRIES = entries.filter(({ forBrowsers }) => forBrowsers);
const SDK = '@lightningjs/sdk';
const SDK_COPY = 'lightning-sdk';

/** Shaka throws if it is loaded outside a browser, so Node loads it at its first use. */
const LAZY_ENGINE = `module.exports = {
  __esModule: true,
  get default() { return require('shaka-player'); },
};`;

export async function compileModules(): Promise<void> {
  const sources = listFiles(frameworkPath('src'))
    .filter((path) => /(?<!\.d)\.ts$/.test(path) && !/^(index\.ts|self-test|demo)/.test(path))
    .map((path) => `src/${path}`);
  const outputs = await Promise.all([
    commonJs(sources),
    sdkForNode(),
    esModules(),
    declarations(sources),
  ]);
  mirrorFiles(LIB, new Map(outputs.flat().map(([path, text]) => [path, Buffer.from(text)])));
  writeSignposts();
}

/** The Lightning CLI's rollup ignores `exports`, and looks for `smp-tv/app` at the package's root. */
function writeSignposts(): void {
  for (const { name, source } of BROWSER_ENTRIES.filter(({ name }) => name.includes('/'))) {
    const [signpost, target] = [frameworkPath(basename(name)), basename(source, '.ts')];
    writeFile(`${signpost}.js`, `export * from './lib/esm/${target}.js';\n`);
    writeFile(`${signpost}.d.ts`, `export * from './lib/${target}';\n`);
  }
}

function commonJs(sources: string[]): Promise<Output[]> {
  const keepImports: Plugin = {
    name: 'keep-imports',
    setup(build) {
      build.onResolve({ filter: /^/ }, ({ path, kind, namespace, resolveDir }) => {
        if (kind === 'entry-point' || path.endsWith('.json')) return undefined;
        if (path === 'shaka-player' && namespace === 'file') return { path, namespace: 'lazy' };
        if (path !== SDK) return { path, external: true };
        const copy = relative(resolveDir, frameworkPath('src', SDK_COPY));
        return { path: `./${copy.replaceAll('\\', '/')}`, external: true };
      });
      build.onLoad({ filter: /^/, namespace: 'lazy' }, () => ({ contents: LAZY_ENGINE }));
    },
  };
  return compile({
    entryPoints: sources,
    format: 'cjs',
    platform: 'node',
    supported: { 'dynamic-import': false },
    plugins: [keepImports],
  });
}

/** Node can load neither the SDK nor Lightning as they are published, so it gets a bundled copy. */
function sdkForNode(): Promise<Output[]> {
  return compile({
    entryPoints: { [SDK_COPY]: SDK },
    format: 'cjs',
    minifyWhitespace: true,
    banner: {
      js: `/*! Lightning and its SDK | Copyright Metrological | SPDX-License-Identifier: Apache-2.0 */`,
    },
  });
}

/**
 * Apart, so that a bundler can leave out each file that an app does not use. Named `.js`, since the
 * Lightning CLI's rollup would not lower the syntax of `.mjs`.
 */
async function esModules(): Promise<Output[]> {
  const { metafile } = await build({
    entryPoints: BROWSER_ENTRIES.map(({ source }) => source),
    absWorkingDir: FRAMEWORK_ROOT,
    outdir: LIB,
    packages: 'external',
    bundle: true,
    write: false,
    metafile: true,
  });
  const keepImports: Plugin = {
    name: 'keep-imports',
    setup(build) {
      // imscJS goes inside the file that imports it, since an app's bundler may refuse its parser.
      build.onResolve({ filter: /^/ }, ({ path, kind }) =>
        kind === 'import-statement' && !/^imsc\/|\.json$/.test(path)
          ? { path, external: true }
          : undefined,
      );
    },
  };
  const outputs = await compile({
    entryPoints: Object.keys(metafile.inputs).filter((path) => path.endsWith('.ts')),
    outdir: frameworkPath('lib/esm'),
    format: 'esm',
    plugins: [keepImports, saxForBrowsers],
  });
  return outputs.map(([path, text]) => [
    path,
    text.includes('imscDoc') ? `${imscNotices()}\n${text}` : text,
  ]);
}

async function compile(options: BuildOptions): Promise<Output[]> {
  const { outputFiles } = await build({
    outdir: LIB,
    ...options,
    absWorkingDir: FRAMEWORK_ROOT,
    outbase: 'src',
    target: 'es2020',
    bundle: true,
    write: false,
  });
  return outputFiles.map(({ path, text }) => [inLib(path), text]);
}

async function declarations(sources: string[]): Promise<Output[]> {
  const texts = sources.map((path) => readFileSync(frameworkPath(path), 'utf8'));
  const json = await cacheOf(FRAMEWORK_ROOT)('declarations', [...sources, ...texts], async () => {
    const outputs: Output[] = [];
    const program = await programOf(
      entries.map(({ source }) => source),
      {
        declaration: true,
        emitDeclarationOnly: true,
        noCheck: true,
        rootDir: FRAMEWORK_ROOT,
        outDir: LIB,
      },
    );
    program.emit(undefined, (path, text) => outputs.push([inLib(path).replace('src/', ''), text]));
    return JSON.stringify(outputs);
  });
  return JSON.parse(json);
}

function inLib(path: string): string {
  return relative(LIB, path).replaceAll('\\', '/');
}
