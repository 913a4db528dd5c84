import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { listFiles } from '../files';

const POLL_MS = 300;

/**
 * Watches an app's files. `next` gives true once they differ from when it last looked, and false
 * once `signal` aborts. It polls: `fs.watch` loses a file that an editor saves by renaming.
 */
export function changesIn(root: string, signal: AbortSignal): { next(): Promise<boolean> } {
  let seen = fingerprint(root);
  return {
    async next() {
      const before = seen;
      while (seen === before && !signal.aborted) {
        await sleep(POLL_MS);
        seen = fingerprint(root);
      }
      return !signal.aborted;
    },
  };
}

function fingerprint(root: string): string {
  try {
    const below = (folder: string): string[] =>
      listFiles(join(root, folder)).map((path) => join(folder, path));
    return ['metadata.json', 'settings.json', ...below('src'), ...below('static')]
      .map((path) => `${path} ${statSync(join(root, path), { throwIfNoEntry: false })?.ctimeMs}`)
      .join();
  } catch (error) {
    // A file went while its folder was being read. The next look differs from this one too.
    return String(error);
  }
}
