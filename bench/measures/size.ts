import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { projectPath } from '../prepare';
import type { Measure } from './measure';

const gzipped = (path: string) => gzipSync(readFileSync(projectPath(path))).length / 1000;

export const size: Measure = async () => {
  const ours =
    gzipped('dist/smp.js') - gzipped('node_modules/shaka-player/dist/shaka-player.compiled.js');
  const page = readFileSync(projectPath('dist/app/index.html'), 'utf8');
  const firstScreen = [...page.matchAll(/<script src="([^"]+)"/g)].reduce(
    (sum, [, src]) => sum + gzipped(`dist/app/${src}`),
    0,
  );
  return [
    { name: 'Our code on top of Shaka, gzipped', unit: 'KB', figures: { smp: ours } },
    { name: 'Script before the first screen, gzipped', unit: 'KB', figures: { smp: firstScreen } },
  ];
};
