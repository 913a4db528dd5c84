import { join, resolve } from 'node:path';
import { writeFile } from '../files';
import { makePackage } from '../packaging/make-package';
import { readProject } from '../project/project';
import { command, type Invocation } from './command';
import { httpUrl } from '../http-url';
import { named, operandFor, TARGETS } from './platforms';

export const PACKAGE_OPTIONS = {
  out: { value: 'dir', help: 'Where to write the package (default: dist)' },
  origin: { value: 'url', help: "The server for the catalogue's relative URLs" },
  author: { value: 'p12', help: 'Tizen certificate; password in TIZEN_AUTHOR_PASSWORD' },
  distributor: { value: 'p12', help: 'Tizen certificate; password in TIZEN_DISTRIBUTOR_PASSWORD' },
  'test-hooks': { help: 'Keep the hooks that a device lab reads' },
  strict: { help: 'Fail on any warning, as a store release should' },
} as const;

export const packageCommand = command({
  summary: 'Check, build and pack the app as a .wgt, an .ipk or a folder to host',
  operands: [operandFor(TARGETS)],
  options: PACKAGE_OPTIONS,
  async run(invocation) {
    invocation.terminal.print(await writePackage(invocation));
  },
});

/** Writes the package and gives its path. */
export async function writePackage(
  invocation: Invocation<typeof PACKAGE_OPTIONS>,
): Promise<string> {
  const { cwd, operands, options, terminal } = invocation;
  const target = named(TARGETS, operands[0]);
  const { fileName, content } = await makePackage(readProject(cwd), target, {
    author: options.author && resolve(cwd, options.author),
    distributor: options.distributor && resolve(cwd, options.distributor),
    origin: options.origin && httpUrl('--origin', options.origin).replace(/\/?$/, '/'),
    testHooks: options['test-hooks'] ?? false,
    strict: options.strict ?? false,
    terminal,
  });
  const path = resolve(cwd, options.out ?? 'dist', fileName);
  if (Buffer.isBuffer(content)) writeFile(path, content);
  // Earlier scripts stay: a page that is still open may yet ask for its player.
  else for (const [name, file] of content) writeFile(join(path, name), file);
  return path;
}
