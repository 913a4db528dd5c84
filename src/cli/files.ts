import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';

/** A tree of files in memory, by path from its root with forward slashes. */
export type Files = ReadonlyMap<string, Buffer>;

/** What file managers leave behind, which has no place in an app. */
const LITTER = /^(\..*|Thumbs\.db|desktop\.ini)$/i;

/** Lists the files below a folder, following links. A folder that does not exist has none. */
export function listFiles(folder: string): string[] {
  if (!fs.existsSync(folder)) return [];
  return fs
    .readdirSync(folder)
    .filter((name) => !LITTER.test(name))
    .sort()
    .flatMap((name) =>
      fs.statSync(join(folder, name)).isDirectory()
        ? listFiles(join(folder, name)).map((path) => `${name}/${path}`)
        : [name],
    );
}

export function readFiles(folder: string, prefix = ''): Map<string, Buffer> {
  return new Map(
    listFiles(folder).map((path) => [prefix + path, fs.readFileSync(join(folder, path))]),
  );
}

/** Writes a file so that no reader sees half of it, and leaves it alone if it would not change. */
export function writeFile(path: string, content: string | Buffer): void {
  const bytes = Buffer.from(content);
  if (fs.existsSync(path) && fs.readFileSync(path).equals(bytes)) return;
  fs.mkdirSync(dirname(path), { recursive: true });
  const partial = join(dirname(path), `.${randomUUID()}`);
  fs.writeFileSync(partial, bytes);
  fs.renameSync(partial, path);
}

/** Makes a folder of build output hold exactly these files. */
export function mirrorFiles(folder: string, files: Files): void {
  for (const path of listFiles(folder)) if (!files.has(path)) fs.rmSync(join(folder, path));
  for (const [path, content] of files) writeFile(join(folder, path), content);
}
