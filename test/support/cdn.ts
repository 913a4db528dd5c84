import type { Origin, Reply } from '../../src/origin';

export interface Visit {
  /** Below the stream's folder. */
  path: string;
  query: URLSearchParams;
  method: string;
  headers: Readonly<Record<string, unknown>>;
  /** Where this CDN serves the stream's folder. */
  base: string;
  /** What the origin has at that path, or at another URL. */
  fetch(url?: string): Promise<Reply & { body: Buffer }>;
}

let count = 0;

/** Serves a stream of the origin's from a new folder, as `behave` says. Gives its URL there. */
export function cdn(origin: Origin, url: string, behave: (visit: Visit) => Reply | Promise<Reply>) {
  const prefix = `/cdn-${count++}/`;
  const name = /[^/]*\.isml?\/Manifest$|[^/]*$/.exec(url)![0];
  const folder = url.slice(0, -name.length);
  origin.route(prefix, (request) => {
    const path = request.path.slice(prefix.length);
    return behave({
      path,
      query: new URL(request.url).searchParams,
      method: request.method,
      headers: request.headers,
      base: origin.url + prefix,
      async fetch(other = path) {
        const response = await fetch(new URL(other, folder));
        const type = response.headers.get('content-type') ?? undefined;
        return { status: response.status, type, body: Buffer.from(await response.arrayBuffer()) };
      },
    });
  });
  return origin.url + prefix + name;
}

export const isManifest = (path: string) => /(\.mpd|\.m3u8|Manifest)$/.test(path);

/** The same stream, with its manifests rewritten. */
export function rewritten(
  origin: Origin,
  url: string,
  rewrite: (text: string, visit: Visit) => string,
  headers = {},
) {
  return cdn(origin, url, async (visit) => {
    const reply = await visit.fetch();
    if (!isManifest(visit.path)) return reply;
    return { ...reply, headers, body: rewrite(String(reply.body), visit) };
  });
}

export const redirect = (Location: string) => ({ status: 302, headers: { Location } });
