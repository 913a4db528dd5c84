import type shaka from 'shaka-player';
import { parseManifest, type SmoothManifest, smoothManifestUrl } from '../../../smooth';
import type { SmoothOptions } from './options';
import { abortedError, type Shaka } from './shaka-types';

/** Makes the requests of one load, through Shaka's networking engine, and can abort them all. */
export class ManifestSource {
  private readonly url: string;
  private readonly absoluteUrl: string;
  /** The manifest's URL after redirects. */
  private base: string;
  /** Where a redirect led, for as long as that answers with a manifest. */
  private redirected?: string;
  private readonly pending = new Set<shaka.extern.IAbortableOperation<unknown>>();
  isClosed = false;

  constructor(
    private readonly lib: Shaka,
    private readonly engine: shaka.net.NetworkingEngine,
    url: string,
    private readonly retryParameters: () => shaka.extern.RetryParameters,
  ) {
    this.url = smoothManifestUrl(url);
    const page = typeof location === 'undefined' ? undefined : location.href;
    this.base = this.absoluteUrl = resolveUrl(this.url, page);
  }

  /** Fetches the manifest, unless one is given. */
  load(given?: SmoothOptions['manifest']): Promise<SmoothManifest> {
    if (given !== undefined) return Promise.resolve(given).then(toManifest);
    const { redirected } = this;
    return this.request('MANIFEST', redirected ?? this.url)
      .then(({ data, uri }) => {
        const manifest = toManifest(data);
        this.base = uri || this.base;
        this.redirected = uri && uri !== this.absoluteUrl ? uri : undefined;
        return manifest;
      })
      .catch((thrown: unknown) => {
        if (!redirected || this.isClosed) throw thrown;
        this.redirected = undefined;
        return this.load();
      });
  }

  resolve(relativeUrl: string): string {
    return resolveUrl(relativeUrl, this.base);
  }

  /** Fetches a key, or a fragment that Shaka's streaming engine knows nothing of. */
  fetch(relativeUrl: string, type: 'APP' | 'KEY' = 'APP', range?: string): Promise<Uint8Array> {
    return this.request(type, this.resolve(relativeUrl), range).then(({ data }) => toBytes(data));
  }

  close(): void {
    this.isClosed = true;
    this.pending.forEach((operation) => void operation.abort());
  }

  private request(
    type: 'MANIFEST' | 'APP' | 'KEY',
    url: string,
    range?: string,
  ): Promise<shaka.extern.Response> {
    const { NetworkingEngine } = this.lib.net;
    const request = NetworkingEngine.makeRequest([url], this.retryParameters());
    if (range) request.headers.Range = range;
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
