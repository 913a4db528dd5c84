import type { IncomingHttpHeaders } from 'node:http';
import type { RungName } from '../media/ladder';

export interface OriginRequest {
  readonly method: string;
  /** Absolute, with the query. */
  readonly url: string;
  /** Decoded, without the query. */
  readonly path: string;
  readonly headers: IncomingHttpHeaders;
  readonly body: Buffer;
}

export interface Reply {
  /** Default 200. */
  readonly status?: number;
  readonly type?: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string | Uint8Array;
}

/** What a request is for. */
export interface Labels {
  readonly kind:
    | 'manifest'
    | 'init'
    | 'fragment'
    | 'text'
    | 'license'
    | 'certificate'
    | 'time'
    | 'file'
    | 'other';
  /** `video`, or the name of an audio or text track. */
  readonly track?: string;
  readonly rung?: RungName;
  /** Where a fragment nominally starts, in seconds since the stream did. */
  readonly position?: number;
}

/** Labelled before it is built, so that a fault can take its place. */
export interface Resource extends Labels {
  reply(): Reply | Promise<Reply>;
}

export function refusal(status: number, reason: string): Reply {
  return { status, type: 'text/plain; charset=utf-8', body: `${reason}\n` };
}
