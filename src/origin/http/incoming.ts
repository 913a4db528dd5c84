import type { IncomingMessage } from 'node:http';
import type { OriginRequest } from './messages';

const LARGEST_BODY = 1 << 20;

/** Throws an error whose message tells the client what is wrong with its request. */
export async function readRequest(incoming: IncomingMessage): Promise<OriginRequest> {
  const { method = 'GET', url: target = '', headers } = incoming;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of incoming as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= LARGEST_BODY) chunks.push(chunk);
  }
  if (size > LARGEST_BODY) throw new Error(`The body is over the limit of ${LARGEST_BODY} bytes.`);
  if (!target.startsWith('/')) throw new Error('The request must be for a path.');
  const url = new URL(new URL(`http://${headers.host ?? 'localhost'}`).origin + target);
  const path = decodeURIComponent(url.pathname);
  return { method, url: url.href, path, headers, body: Buffer.concat(chunks) };
}

/** Lets any page read any response, and keeps the browser's cache from hiding a request. */
export function commonHeaders({ method, headers }: IncomingMessage): Record<string, string> {
  const access = {
    'Access-Control-Allow-Origin': headers.origin ?? '*',
    'Access-Control-Allow-Credentials': 'true',
  };
  if (method === 'OPTIONS') {
    return {
      ...access,
      'Access-Control-Allow-Methods': 'GET, HEAD, POST',
      'Access-Control-Allow-Headers': headers['access-control-request-headers'] ?? '',
      'Access-Control-Max-Age': '7200',
    };
  }
  return {
    ...access,
    'Access-Control-Expose-Headers': 'Date, Content-Length, Content-Range, Accept-Ranges, *',
    'Timing-Allow-Origin': '*',
    'Cache-Control': 'no-store',
  };
}
