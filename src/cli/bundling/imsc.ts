import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Plugin } from 'esbuild';
import { dependencyPath } from '../framework';

/** The XML parser inside imscJS asks for two of Node's modules, for a stream that is never made. */
export const saxForBrowsers: Plugin = {
  name: 'sax-for-browsers',
  setup(build) {
    build.onResolve({ filter: /^(stream|string_decoder)$/ }, ({ path, importer }) =>
      /[\\/]sax\.js$/.test(importer) ? { path, namespace: 'absent' } : undefined,
    );
    build.onLoad({ filter: /^/, namespace: 'absent' }, () => ({
      contents: 'exports.Stream = function () {};',
    }));
  },
};

/** What the licences of imscJS and its XML parser ask of every copy. */
export function imscNotices(): string {
  const sax = createRequire(dependencyPath('imsc', 'package.json')).resolve('sax/LICENSE');
  const [imscLicence, saxLicence] = [dependencyPath('imsc', 'LICENSE'), sax].map((file) =>
    readFileSync(file, 'utf8').replace(/\s+/g, ' '),
  );
  return `/*! imscJS: ${imscLicence}\nsax: ${saxLicence} */`;
}
