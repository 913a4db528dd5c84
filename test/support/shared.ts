import { join } from 'node:path';

/** A path among the third-party manifests, streams and traces, which are not part of the project. */
export function sharedPath(...parts: string[]): string {
  const root = process.env.SMP_SHARED;
  if (!root) throw new Error('Set SMP_SHARED to the folder of third-party test data.');
  return join(root, ...parts);
}
