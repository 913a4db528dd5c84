import { execFile } from 'node:child_process';
import { accessSync, chmodSync, constants } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { findFfmpeg } from '../../scripts/media/ffmpeg';

const system = process.platform === 'darwin' ? 'osx' : process.platform;
// The package's own launcher exits with 0 whatever becomes of the packager.
const packagerPath = join(
  dirname(require.resolve('shaka-packager')),
  `bin/packager-${system === 'win32' ? 'win-x64.exe' : `${system}-${process.arch}`}`,
);

function run(tool: string, cwd: string, line: string) {
  const words = line.match(/"[^"]*"|\S+/g)!.map((word) => word.replace(/^"|"$/g, ''));
  return promisify(execFile)(tool, words, { cwd });
}

/** Runs ffmpeg in a folder. Arguments are parted by spaces, but for those in double quotes. */
export const ffmpeg = (cwd: string, line: string) => run(findFfmpeg(), cwd, `-v error -y ${line}`);

/** Runs Shaka Packager, as `ffmpeg` does ffmpeg. */
export function packager(cwd: string, line: string) {
  try {
    accessSync(packagerPath, constants.X_OK);
  } catch {
    // An install script sets this mode, and npm may have been told to skip it.
    chmodSync(packagerPath, 0o755);
  }
  return run(packagerPath, cwd, line);
}
