import { join } from 'node:path';
import { buildApp, firstScreenBytes } from '../bundling/app';
import { mirrorFiles } from '../files';
import { readProject } from '../project/project';
import { kilobytes } from '../terminal';
import { command } from './command';

export const build = command({
  summary: 'Build the app into dist/app',
  operands: [],
  options: { debug: { help: "Leave the app's script unminified" } },
  async run({ cwd, options, terminal }) {
    const files = await buildApp(readProject(cwd), { ...options, progress: terminal.note });
    mirrorFiles(join(cwd, 'dist/app'), files);
    const size = kilobytes(firstScreenBytes(files));
    terminal.note(`dist/app: ${size} of gzipped script before the first screen`);
  },
});
