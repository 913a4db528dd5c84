import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Plugin, transform } from 'esbuild';
import { dependencyPath, frameworkEntries } from '../framework';
import { bundle } from './bundle';

/** Fields are assigned, not defined, or they would hide the accessors of Lightning's classes. */
const tsconfigRaw = { compilerOptions: { useDefineForClassFields: false } };

/**
 * Gathers what the app uses of its own code, the framework and the SDK into one module.
 * The Lightning CLI then writes Babel's helpers once, not once a file, and compiles no dead code.
 */
export function gatherSources(projectRoot: string, sources = 'src'): Promise<string> {
  const entry = [`${sources}/index.ts`, `${sources}/index.js`].find((path) =>
    existsSync(join(projectRoot, path)),
  );
  if (!entry) throw new Error(`${projectRoot} has no ${sources}/index.ts.`);
  return bundle({
    absWorkingDir: projectRoot,
    entryPoints: [`./${entry}`],
    format: 'esm',
    target: 'es2020',
    tsconfigRaw,
    external: ['@lightningjs/core'],
    alias: {
      '@': './src',
      '@lightningjs/sdk': dependencyPath('@lightningjs/sdk'),
      ...Object.fromEntries(frameworkEntries().map(({ name, source }) => [name, source])),
    },
    plugins: [keepStateNames],
  });
}

/** Lightning finds a component's states by their class names, which minifying would change. */
const keepStateNames: Plugin = {
  name: 'keep-state-names',
  setup(build) {
    build.onLoad({ filter: /\.[jt]s$/ }, async ({ path }) => {
      const source = readFileSync(path, 'utf8');
      if (!/\b_states\s*\(/.test(source)) return undefined;
      const options = { sourcefile: path, target: 'es2020', keepNames: true, tsconfigRaw };
      const { code } = await transform(source, { ...options, loader: 'ts' });
      return { contents: code };
    });
  },
};
