import { toBytes } from '../bytes';
import type { SmoothManifest } from '../manifest/model';
import { parseManifest } from '../manifest/parse-manifest';
import { smoothManifestUrl } from '../manifest/urls';

type GivenManifest = string | ArrayBuffer | ArrayBufferView | SmoothManifest;

/** How a player makes the requests of one load. */
export interface Network {
  /** Once it is, every request rejects. */
  readonly isClosed: boolean;
  /** The answer's `url` is that after any redirects, or empty. */
  request(
    type: 'MANIFEST' | 'APP' | 'KEY',
    url: string,
    range?: string,
  ): Promise<{ readonly url: string; readonly body: Uint8Array }>;
}

/** Fetches a stream's manifest, and knows where that leaves its fragments. */
export class ManifestSource {
  private readonly url: string;
  private readonly absoluteUrl: string;
  /** The manifest's URL after redirects. */
  private base: string;
  /** Where a redirect led, for as long as that answers with a manifest. */
  private redirected?: string;

  /** `page` is what a relative URL counts from. */
  constructor(
    private readonly network: Network,
    url: string,
    page: string | undefined,
  ) {
    this.url = smoothManifestUrl(url);
    this.base = this.absoluteUrl = resolveUrl(this.url, page);
  }

  get isClosed(): boolean {
    return this.network.isClosed;
  }

  /** Fetches the manifest, unless one is given. */
  load(given?: GivenManifest): Promise<SmoothManifest> {
    if (given !== undefined) return Promise.resolve(given).then(toManifest);
    const { redirected } = this;
    return this.network
      .request('MANIFEST', redirected ?? this.url)
      .then(({ url, body }) => {
        const manifest = parseManifest(body);
        this.base = url || this.base;
        this.redirected = url && url !== this.absoluteUrl ? url : undefined;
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

  /** Fetches a key, or a fragment that is not for the buffer. */
  fetch(relativeUrl: string, type: 'APP' | 'KEY' = 'APP', range?: string): Promise<Uint8Array> {
    return this.network.request(type, this.resolve(relativeUrl), range).then(({ body }) => body);
  }
}

function toManifest(source: GivenManifest): SmoothManifest {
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
