/** `npm run build [-- player|app|demo|modules...]`. Each step is skipped when its input is unchanged. */
import { gzipSync } from 'node:zlib';
import { buildApp, firstScreenBytes } from '../src/cli/bundling/app';
import { cacheOf } from '../src/cli/bundling/cache';
import { compilePlayer, engineScript } from '../src/cli/bundling/player';
import { build } from '../src/cli/commands/build';
import { mirrorFiles, writeFile } from '../src/cli/files';
import { FRAMEWORK_ROOT, frameworkPath } from '../src/cli/framework';
import { demoProject } from '../src/cli/project/demo';
import { kilobytes, processTerminal, reportFailure } from '../src/cli/terminal';
import { compileModules } from './compile-modules';

const terminal = processTerminal;

const targets: Record<string, () => Promise<void>> = {
  async player() {
    const script = await compilePlayer(cacheOf(FRAMEWORK_ROOT));
    writeFile(frameworkPath('dist/smp.js'), script);
    const all = gzipSync(script).length;
    const ours = all - gzipSync(engineScript()).length;
    terminal.note(`dist/smp.js: ${kilobytes(all)} gzipped, ${kilobytes(ours)} on top of Shaka`);
  },
  app: () => build.run({ cwd: FRAMEWORK_ROOT, operands: [], options: {}, terminal }),
  async demo() {
    const files = await buildApp(demoProject(), { progress: terminal.note });
    mirrorFiles(frameworkPath('dist/demo'), files);
    const size = kilobytes(firstScreenBytes(files));
    terminal.note(`dist/demo: ${size} of gzipped script before the first screen`);
  },
  async modules() {
    await compileModules();
    terminal.note('lib: the modules and their types');
  },
};

async function main(names: string[]): Promise<void> {
  for (const name of names.length ? names : Object.keys(targets)) {
    const target = targets[name];
    if (!target)
      throw new Error(`Unknown target "${name}": use ${Object.keys(targets).join(', ')}.`);
    await target();
  }
}

main(process.argv.slice(2)).catch((error) => (process.exitCode = reportFailure(terminal, error)));
