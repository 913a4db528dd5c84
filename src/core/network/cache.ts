import type { MediaRequest, MediaResponse } from '../model/requests';
import type { Bytes } from '../model/units';

/** Keeps the latest responses in memory, up to a size. Like ExoPlayer's, it ignores HTTP's rules. */
export class ResponseCache {
  // A Map keeps its keys in order of insertion, so the first is the least recently used.
  private readonly entries = new Map<string, MediaResponse>();
  private size: Bytes = 0;

  constructor(private readonly maxBytes: Bytes) {}

  get(request: MediaRequest): MediaResponse | undefined {
    const key = keyOf(request);
    const response = this.entries.get(key);
    if (!response) return undefined;
    this.entries.delete(key);
    this.entries.set(key, response);
    return copyOf(response);
  }

  put(request: MediaRequest, response: MediaResponse): void {
    if (!(response.body.byteLength <= this.maxBytes)) return;
    const key = keyOf(request);
    this.remove(key);
    this.entries.set(key, copyOf(response));
    this.size += response.body.byteLength;
    while (this.size > this.maxBytes) this.remove(this.entries.keys().next().value as string);
  }

  clear(): void {
    this.entries.clear();
    this.size = 0;
  }

  private remove(key: string): void {
    this.size -= this.entries.get(key)?.body.byteLength ?? 0;
    this.entries.delete(key);
  }
}

function keyOf({ kind, method, url, headers }: MediaRequest): string {
  return `${kind} ${method} ${headers.Range ?? headers.range ?? ''} ${url}`;
}

// A decoder may rewrite a body in place.
function copyOf(response: MediaResponse): MediaResponse {
  return { ...response, body: response.body.slice(0) };
}
