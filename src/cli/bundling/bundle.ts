import { build, type BuildFailure, type BuildOptions } from 'esbuild';
import { saxForBrowsers } from './imsc';

/** Bundles one entry in memory. A failure names the file and line of the first error. */
export async function bundle(options: BuildOptions): Promise<string> {
  try {
    const plugins = [...(options.plugins ?? []), saxForBrowsers];
    const result = await build({
      ...options,
      plugins,
      bundle: true,
      write: false,
      logLevel: 'silent',
    });
    return result.outputFiles.map((file) => file.text).join('');
  } catch (cause) {
    const first = (cause as Partial<BuildFailure>).errors?.[0];
    if (!first) throw cause;
    const place = first.location ? `${first.location.file}, line ${first.location.line}: ` : '';
    throw new Error(place + first.text, { cause });
  }
}
