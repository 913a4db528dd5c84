import type shaka from 'shaka-player';
import { parseManifest, type SmoothManifest, smoothManifestUrl } from '../../../smooth';
import type { SmoothOptions } from './options';
import { abortedError, type Shaka } from './shaka-types';

/** Makes the requests of one load, through Shaka's networking engine, and can abort them all. */
export class ManifestSource {
  private readonly url: string;
  /** The manifest's URL after redirects. */
  private base: string;
  private readonly pending = new Set<shaka.extern.IAbortableOperation<unknown>>();
  isClosed = false;

  constructor(
    private readonly lib: Shaka,
    private readonly engine: shaka.net.NetworkingEngine,
    url: string,
    private readonly retryParameters: () => shaka.extern.RetryParameters,
  ) {
    this.url = smoothManifestUrl(url);
    this.base = resolveUrl(this.url, typeof location === 'undefined' ? undefined : location.href);
  }

  /** Fetches the manifest, unless one is given. */
  load(given?: SmoothOptions['manifest']): Promise<SmoothManifest> {
    if (given !== undefined) return Promise.resolve(given).then(toManifest);
    return this.request('MANIFEST', this.url).then((response) => {
      const manifest = toManifest(response.data);
      this.base = response.uri || this.base;
      return manifest;
    });
  }

  resolve(relativeUrl: string): string {
    return resolveUrl(relativeUrl, this.base);
  }

  /** Fetches a fragment that Shaka's streaming engine knows nothing of. */
  fetch(relativeUrl: string): Promise<Uint8Array> {
    return this.request('APP', this.resolve(relativeUrl)).then(({ data }) => toBytes(data));
  }

  close(): void {
    this.isClosed = true;
    this.pending.forEach((operation) => void operation.abort());
  }

  private request(type: 'MANIFEST' | 'APP', url: string): Promise<shaka.extern.Response> {
    const { NetworkingEngine } = this.lib.net;
    const request = NetworkingEngine.makeRequest([url], this.retryParameters());
    const operation = this.engine.request(NetworkingEngine.RequestType[type], request);
    const forget = (): boolean => this.pending.delete(operation);
    const response = operation.promise as Promise<shaka.extern.Response>;
    this.pending.add(operation);
    response.then(forget, forget);
    return response.then((arrived) => {
      if (this.isClosed) throw abortedError(this.lib);
      return arrived;
    });
  }
}

export function toBytes(data: ArrayBuffer | ArrayBufferView): Uint8Array {
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}

function toManifest(
  source: string | ArrayBuffer | ArrayBufferView | SmoothManifest,
): SmoothManifest {
  if (typeof source === 'string') return parseManifest(source);
  return 'streams' in source ? source : parseManifest(toBytes(source));
}

/** A URL that makes no sense is passed on as it is, to fail as a request. */
function resolveUrl(url: string, base: string | undefined): string {
  try {
    return new URL(url, base).href;
  } catch {
    return url;
  }
}
