import { readFile, realpath, stat } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { refusal, type OriginRequest, type Reply, type Resource } from './messages';

const TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.jpg': 'image/jpeg',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.m3u8': 'application/vnd.apple.mpegurl',
  '.mp4': 'video/mp4',
  '.mpd': 'application/dash+xml',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.ttml': 'application/ttml+xml',
  '.vtt': 'text/vtt',
  '.webp': 'image/webp',
  '.woff2': 'font/woff2',
};

const NOT_FOUND = refusal(404, 'There is no such file.');

/** `folders` maps URL prefixes to folders. The longest prefix that fits is used. */
export function fileIn(
  folders: Readonly<Record<string, string>>,
  request: OriginRequest,
): Resource | undefined {
  const [mount] = Object.entries(folders)
    .map(([prefix, folder]) => ({ prefix: prefix.replace(/\/?$/, '/'), folder }))
    .filter(({ prefix }) => `${request.path}/`.startsWith(prefix))
    .sort((a, b) => b.prefix.length - a.prefix.length);
  if (!mount) return undefined;
  const names = request.path.slice(mount.prefix.length).split(/[/\\]/);
  return { kind: 'file', reply: () => read(mount.folder, names, request).catch(() => NOT_FOUND) };
}

async function read(folder: string, names: string[], request: OriginRequest): Promise<Reply> {
  // Refuses hidden files such as .env, and with them `..`.
  if (names.some((name) => name.startsWith('.'))) return NOT_FOUND;
  const root = await realpath(folder);
  const path = await realpath(join(root, ...names));
  if (!(path + sep).startsWith(join(root, sep))) return NOT_FOUND;

  const found = await stat(path);
  if (found.isFile())
    return { type: TYPES[extname(path).toLowerCase()], body: await readFile(path) };
  if (!found.isDirectory()) return NOT_FOUND;
  if (request.path.endsWith('/')) return read(folder, [...names, 'index.html'], request);
  const { origin, pathname, search } = new URL(request.url);
  return { status: 302, headers: { Location: `${origin}${pathname}/${search}` } };
}
