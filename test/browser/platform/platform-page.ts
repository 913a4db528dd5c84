import { resolve } from 'node:path';
import { buildSync } from 'esbuild';

declare global {
  const adapters: typeof import('../../../src/platform');
}

/** A script that puts the exports of `src/platform` in the global `adapters`. */
export const adaptersScript = buildSync({
  entryPoints: [resolve(__dirname, '../../../src/platform/index.ts')],
  bundle: true,
  write: false,
  globalName: 'adapters',
  target: 'chrome76',
}).outputFiles[0].text;
