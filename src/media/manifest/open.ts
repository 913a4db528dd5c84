import { PlayerError } from '../../core/model/errors';
import type { MediaFormat, MediaItem } from '../../core/model/media-item';
import type { MediaResponse } from '../../core/model/requests';
import { smoothManifestUrl } from '../../smooth';
import type { Transport } from '../transport/transport';
import { formatOfResponse, formatOfUrl, natureOf } from './format';

export interface OpenedManifest {
  readonly format: MediaFormat;
  /** Kept for the engine's first request. A media file and a parsed Smooth manifest have none. */
  readonly response?: MediaResponse;
}

/** The absolute URL at which an item's manifest is asked for. */
export function manifestUrl(url: string): string {
  const link = document.createElement('a');
  link.href = smoothManifestUrl(url);
  return link.href;
}

/** Finds an item's format and fetches its manifest, once, while the engine is still setting up. */
export function openManifest(
  item: MediaItem,
  url: string,
  transport: Transport,
): Promise<OpenedManifest> {
  const { manifest } = item;
  const stated = item.format ?? (manifest === undefined ? formatOfUrl(url) : undefined);
  const opened = (response: MediaResponse): OpenedManifest => ({
    format: item.format ?? formatOfResponse(response, url),
    response,
  });

  return new Promise((resolve, reject) => {
    if (stated === 'progressive') return resolve({ format: stated });
    if (manifest !== undefined) {
      const body = bytesOf(manifest);
      return resolve(body ? opened({ url, status: 200, headers: {}, body }) : { format: 'smooth' });
    }
    let nature = stated && 'text';
    const transfer = transport.send(
      { kind: 'manifest', url, method: 'GET', headers: {} },
      (progress) => {
        if ((nature ??= natureOf(progress)) !== 'media') return;
        transfer.cancel();
        resolve({ format: 'progressive' });
      },
    );
    transfer.response
      .then((response) => (response ? opened(response) : openManifest(item, url, transport)))
      .then(resolve, reject);
  });
}

/** The element does not say why a file would not load, but the core's own request for it may. */
export function explainFileFailure(
  error: PlayerError,
  url: string,
  transport: Transport,
): Promise<PlayerError> {
  if (error.code !== 'UNSUPPORTED_FORMAT') return Promise.resolve(error);
  return new Promise((resolve) => {
    const request = { kind: 'other', url, method: 'GET', headers: { Range: 'bytes=0-1' } } as const;
    const unexplained = (): void => resolve(error);
    transport
      .send(request)
      .response.then(unexplained, (cause) => resolve(cause instanceof PlayerError ? cause : error));
  });
}

function bytesOf(manifest: string | object): ArrayBuffer | undefined {
  if (manifest instanceof ArrayBuffer) return manifest;
  if (manifest instanceof Uint8Array) return new Uint8Array(manifest).buffer;
  return typeof manifest === 'string' ? new TextEncoder().encode(manifest).buffer : undefined;
}
