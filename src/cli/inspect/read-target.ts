import { createReadStream } from 'node:fs';
import { checkLimit, printable, SmoothError, smoothManifestUrl } from '../../smooth';

const TIMEOUT_MS = 30_000;

const FILE_PROBLEMS: Record<string, string | undefined> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** The bytes of a file or URL. Reading stops at the size limit, so an endless one does no harm. */
export async function readTarget(target: string): Promise<Uint8Array> {
  const isUrl = /^https?:\/\//i.test(target);
  try {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of isUrl ? await download(target) : openFile(target)) {
      checkLimit('bytes in a manifest', (size += chunk.length));
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    if (error instanceof SmoothError) throw error;
    // A query or a user name can hold a secret.
    const withoutSecrets = (text: string): string =>
      isUrl ? text.replace(/[?#]\S*/g, '').replace(/\/\/[^/\s]*@/g, '//') : text;
    const message = `Cannot read ${withoutSecrets(target)}: ${withoutSecrets(reasonOf(error))}.`;
    throw new Error(printable(message), { cause: error });
  }
}

function openFile(path: string): AsyncIterable<Uint8Array> {
  return createReadStream(path);
}

async function download(url: string): Promise<AsyncIterable<Uint8Array> | Uint8Array[]> {
  const response = await fetch(smoothManifestUrl(url), { signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (response.ok) return (response.body as AsyncIterable<Uint8Array> | null) ?? [];
  await response.body?.cancel();
  throw new Error(`the server answered ${response.status}`);
}

function reasonOf(error: unknown): string {
  const { code = '', message, cause } = error as NodeJS.ErrnoException;
  // `fetch` says only "fetch failed", and keeps the reason in the cause.
  return FILE_PROBLEMS[code] ?? (cause instanceof Error ? reasonOf(cause) : message || code);
}
