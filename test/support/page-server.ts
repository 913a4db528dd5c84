import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

const PAGE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<body style="margin:0;background:#000;overflow:hidden">
<video crossorigin style="display:block;width:100vw;height:100vh;object-fit:fill"></video>`;

const scripts: string[] = [];

// Apart from the media origin, so that its journal and its faults concern media alone.
const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url!, 'http://page');
  const script = scripts[parseInt(pathname.slice(1))];
  if (script) {
    response.setHeader('Content-Type', 'text/javascript; charset=utf-8');
    response.setHeader('Cache-Control', 'max-age=3600');
    readFile(script).then(
      (body) => response.end(body),
      () => response.writeHead(404).end(),
    );
  } else {
    const tags = searchParams.getAll('script').map((id) => `<script src="/${+id}.js"></script>`);
    response.setHeader('Content-Type', 'text/html').end(PAGE + tags.join(''));
  }
}).unref();
server.on('connection', (socket) => socket.unref());

let listening: Promise<unknown> | undefined;

/** The address of a page that holds a `<video>` and loads these files. */
export async function videoPageUrl(files: string[], host = '127.0.0.1') {
  await (listening ??= new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve)));
  const url = new URL(`http://${host}:${(server.address() as AddressInfo).port}/`);
  for (const file of files) {
    if (!scripts.includes(file)) scripts.push(file);
    url.searchParams.append('script', String(scripts.indexOf(file)));
  }
  return url.href;
}
