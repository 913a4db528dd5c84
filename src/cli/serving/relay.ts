import type { ReadableStream } from 'node:stream/web';
import type { OriginRequest, Reply, Route } from '../../origin';
import { refusal } from '../../origin/http/messages';

const PREFIX = '/relay/';
const THIS_MACHINE = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const NEEDS_RANGES = /indexRange=|mediaRange=|BYTERANGE/;
const PROBE_MS = 3000;
/** Enough of a manifest to tell whether it names byte ranges. */
const PROBE_BYTES = 65_536;

/** The stream's folder, passed on by the development server. */
export interface Relay {
  /** What the stream's own server lacks. */
  readonly lack: string;
  /** The stream's address, relative to the app. */
  readonly url: string;
  readonly routes: Readonly<Record<string, Route>>;
}

/**
 * A plain file server sends no CORS headers, and may ignore `Range`, so no page can play from it.
 * Only one on this machine is made up for: a real origin's faults are its owner's to see.
 */
export async function relayFor(stream: string): Promise<Relay | undefined> {
  const url = new URL(stream);
  const lack = THIS_MACHINE.test(url.hostname) && (await lackOf(url).catch(() => undefined));
  if (!lack) return undefined;
  const folder = new URL('.', url);
  return {
    lack,
    url: PREFIX.slice(1) + url.href.slice(folder.href.length),
    routes: { [PREFIX]: (request) => pass(request, folder) },
  };
}

async function lackOf(url: URL): Promise<string | undefined> {
  const response = await fetch(url, {
    headers: { Origin: 'http://127.0.0.1', Range: 'bytes=0-0' },
    redirect: 'manual',
    signal: AbortSignal.timeout(PROBE_MS),
  });
  const start = (await read(response, 0, PROBE_BYTES)).toString();
  if (!response.ok) return undefined;
  if (!response.headers.has('Access-Control-Allow-Origin')) return 'sends no CORS headers';
  return response.status === 200 && NEEDS_RANGES.test(start) ? 'ignores byte ranges' : undefined;
}

async function pass({ url, path, method, headers }: OriginRequest, folder: URL): Promise<Reply> {
  const { pathname, search } = new URL(url);
  // The other server may decode a path before it reads it.
  if (path.split(/[/\\]/).includes('..') || !pathname.startsWith(PREFIX)) {
    return refusal(404, "Only the stream's folder is relayed.");
  }
  const { range } = headers;
  const response = await fetch(folder.href + pathname.slice(PREFIX.length) + search, {
    headers: range ? { range } : {},
    redirect: 'manual',
  });
  const { status } = response;
  const type = response.headers.get('Content-Type') ?? undefined;
  const [, from, to] = /^bytes=(\d+)-(\d+)$/.exec(range ?? '') ?? [];
  if (status === 200 && to && method === 'GET') {
    const first = Number(from);
    const body = await read(response, first, Number(to) + 1);
    if (body.length === 0) return refusal(416, 'The file ends before that range.');
    const total = response.headers.get('Content-Length') ?? '*';
    const part = `bytes ${first}-${first + body.length - 1}/${total}`;
    return { status: 206, type, body, headers: { 'Content-Range': part } };
  }
  const part = response.headers.get('Content-Range');
  return {
    status,
    type,
    body: await read(response),
    headers: part ? { 'Content-Range': part } : {},
  };
}

/** Keeps only the bytes from `start` up to `end`, and reads no further: the file may be a film. */
async function read({ body }: Response, start = 0, end = Infinity): Promise<Buffer> {
  const kept: Uint8Array[] = [];
  let at = 0;
  for await (const chunk of (body as ReadableStream<Uint8Array> | null) ?? []) {
    if (at + chunk.length > start) kept.push(chunk.subarray(Math.max(0, start - at), end - at));
    at += chunk.length;
    if (at >= end) break;
  }
  return Buffer.concat(kept);
}
