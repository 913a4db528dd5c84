import type { Reply } from './messages';

export interface WireReply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string | number>>;
  readonly body: Uint8Array;
}

/** Applies a single byte range. Any other `Range` is ignored, as HTTP allows. */
export function toWire(reply: Reply, range = ''): WireReply {
  const { status = 200, type = 'application/octet-stream', body = '' } = reply;
  const whole = typeof body === 'string' ? Buffer.from(body) : body;
  const wire = (code: number, part: Uint8Array, contentRange?: string): WireReply => ({
    status: code,
    body: part,
    headers: {
      'Content-Type': type,
      'Content-Length': part.length,
      'Accept-Ranges': 'bytes',
      ...(contentRange && { 'Content-Range': `bytes ${contentRange}/${whole.length}` }),
      ...reply.headers,
    },
  });

  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(range) ?? [];
  if (status !== 200 || (!from && !to)) return wire(status, whole);
  const first = from ? Number(from) : Math.max(0, whole.length - Number(to));
  const last = Math.min(whole.length - 1, from && to ? Number(to) : Infinity);
  if (first > last) return wire(416, new Uint8Array(), '*');
  return wire(206, whole.subarray(first, last + 1), `${first}-${last}`);
}
