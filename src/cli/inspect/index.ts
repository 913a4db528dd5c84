import { parseManifest } from '../../smooth';
import { readTarget } from './read-target';
import { summarise } from './summary';
import { toTable } from './table';

/** Describes the Smooth manifest in a file or at a URL. Throws an error with a one-line message. */
export async function inspect(target: string, options: { json: boolean }): Promise<string> {
  const summary = summarise(parseManifest(await readTarget(target)));
  return options.json ? JSON.stringify(summary, null, 2) : toTable(summary);
}
