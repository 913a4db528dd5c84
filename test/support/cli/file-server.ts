import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';

/** Serves a folder as `python -m http.server` does: whole files, and no CORS headers. */
export async function startFileServer(folder: string, headers: Record<string, string> = {}) {
  const server = createServer((request, response) => {
    readFile(join(folder, decodeURIComponent(request.url!.split('?')[0]))).then(
      (body) => response.writeHead(200, { ...headers, 'Content-Length': body.length }).end(body),
      () => response.writeHead(404, headers).end(),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
