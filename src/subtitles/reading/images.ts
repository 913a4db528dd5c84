import { messageOf } from '../../core/model/errors';
import type { Transfer } from '../../core/model/requests';
import { Superseded } from '../../core/ports/decoder';
import { maskUrl } from '../../core/utilities/mask';

/** A few bytes of PNG can unpack to more pixels than a TV has memory for. */
const MAX_PIXELS = 3840 * 2160;
const KEPT = 24;

/** Throws the cause, unless this is a PNG of a size that can be shown. */
export function pngUrl(base64: string): string {
  const header = /^[\w+/]{32,}=*$/.test(base64) ? atob(base64.slice(0, 32)) : '';
  if (!header.startsWith('\x89PNG')) throw new Error('an image is not a PNG');
  const sizeAt = (at: number): number =>
    [0, 1, 2, 3].reduce((size, index) => size * 256 + header.charCodeAt(at + index), 0);
  if (sizeAt(16) * sizeAt(20) > MAX_PIXELS) throw new Error('an image is larger than a 4K screen');
  return `data:image/png;base64,${base64}`;
}

export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) {
    binary += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[]);
  }
  return btoa(binary);
}

/** The latest images that documents have named by address, fetched as the documents were. */
export class ImageFiles {
  private readonly images = new Map<string, { readonly transfer: Transfer; data?: string }>();

  constructor(
    private readonly fetch: (url: string) => Transfer,
    private readonly arrived: () => void,
  ) {}

  /** Gives nothing until it has arrived. Throws if the document may not ask for it. */
  get(src: string, documentUrl: string, warn: (reason: string) => void): string | undefined {
    const url = allowedUrl(src, documentUrl);
    const known = this.images.get(url);
    if (known) return known.data;

    const image: { transfer: Transfer; data?: string } = { transfer: this.fetch(url) };
    this.images.set(url, image);
    this.keepLatest(KEPT);
    image.transfer.response
      .then(({ body }) => {
        image.data = pngUrl(toBase64(new Uint8Array(body)));
        this.arrived();
      })
      .catch((thrown) => thrown instanceof Superseded || warn(messageOf(thrown)));
    return undefined;
  }

  clear(): void {
    this.keepLatest(0);
  }

  private keepLatest(count: number): void {
    this.images.forEach(({ transfer }, url) => {
      if (this.images.size <= count) return;
      transfer.cancel();
      this.images.delete(url);
    });
  }
}

/** Requests carry the item's headers, so they go only to the document's own server, or folder. */
function allowedUrl(src: string, documentUrl: string): string {
  const url = new URL(src, documentUrl).href;
  const server = /^https?:\/\/[^/]+\//.exec(new URL(documentUrl).href)?.[0];
  if (url.startsWith(server ?? new URL('.', documentUrl).href)) return url;
  throw new Error(`the image ${maskUrl(url).slice(0, 200)} is not on the subtitles' own server`);
}
