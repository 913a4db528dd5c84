import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { frameworkPath } from '../../../src/cli/framework';
import { scratchFolder, write } from './scratch';

export const METADATA = { identifier: 'com.example.tiny', name: 'Tiny', version: '1.2.3' };

/** It has a state, a field and syntax that no old TV reads, and reports what it was started with. */
const SOURCE = `
class Screen {
  title?: string = 'tiny';
  static _states() { return [class Loading extends this {}]; }
}
export default async (appSettings: object, platformSettings: object) => {
  const state = Screen._states()[0]?.name;
  report({ appSettings, platformSettings, state, title: new Screen().title ?? '' });
};`;

let sharedBuildFolder: string | undefined;

/** A project that is quick to build. All share one cache, so the app is compiled only once. */
export function aTinyApp(changes: Parameters<typeof write>[1] = {}): string {
  const root = scratchFolder();
  for (const folder of ['tizen', 'webos']) {
    cpSync(frameworkPath(folder), join(root, folder), { recursive: true });
  }
  mkdirSync(join(root, 'static'));
  symlinkSync((sharedBuildFolder ??= scratchFolder()), join(root, 'build'), 'junction');
  return write(write(root, { 'metadata.json': METADATA, 'src/index.ts': SOURCE }), changes);
}

/** Runs the tiny app's built scripts, and gives what it reports. */
export function launch(files: ReadonlyMap<string, Buffer>) {
  let reported = '';
  runInNewContext(`${files.get('js/app.js')};${files.get('js/launch.js')}`, {
    report: (value: object) => (reported = JSON.stringify(value)),
  });
  return JSON.parse(reported);
}

/** Enough of a PNG to have a size. */
export function aPng(width: number, height: number): Buffer {
  const png = Buffer.from('89504e470d0a1a0a0000000d49484452'.padEnd(66, '0'), 'hex');
  png.writeUInt32BE(width, 16);
  png.writeUInt32BE(height, 20);
  return png;
}
