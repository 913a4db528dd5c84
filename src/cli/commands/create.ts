import { existsSync, lstatSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { newAppFiles } from '../creating/new-app';
import { command } from './command';

export const create = command({
  summary: 'Write a new app that depends on the framework',
  operands: ['<dir>'],
  options: {
    name: { value: 'text', help: "What viewers see (default: the folder's name)" },
    id: { value: 'identifier', help: 'Its id in the stores (default: com.example.<folder>)' },
    example: { help: 'Write the whole demo app, with its mock back end' },
    'self-test': { help: 'Write the app that tries the player on a set, and reports' },
  },
  run({ cwd, operands: [dir = ''], options, terminal }) {
    const root = resolve(cwd, dir);
    const slug = slugOf(basename(root));
    const { name = basename(root), id: identifier = `com.example.${slug}` } = options;
    const { example, 'self-test': selfTest } = options;
    if (example && selfTest) throw new Error('Choose either --example or --self-test.');
    const files = newAppFiles({ name, identifier, slug, example, selfTest });

    const [taken] = [...files.keys()].flatMap((path) => obstacleTo(join(root, path)) ?? []);
    if (taken) throw new Error(`${taken} already exists, so nothing was written.`);
    for (const [path, content] of files) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), content, { flag: 'wx' });
    }
    terminal.print(`Created ${name} in ${root}. In that folder, run:\n  npm install\n  npm start`);
    return Promise.resolve();
  },
});

/** What stops a new file being written: anything at its path, or a file in place of a folder. */
function obstacleTo(path: string): string | undefined {
  let folder = dirname(path);
  while (!existsSync(folder)) folder = dirname(folder);
  if (!statSync(folder).isDirectory()) return folder;
  return lstatSync(path, { throwIfNoEntry: false }) && path;
}

/** A form of the name that npm and both stores accept. */
function slugOf(name: string): string {
  const unaccented = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const slug = unaccented.match(/[a-z0-9]+/g)?.join('-');
  return slug && slug !== 'smp-tv' ? slug : 'app';
}
