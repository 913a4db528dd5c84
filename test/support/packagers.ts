import { execFile } from 'node:child_process';
import { accessSync, chmodSync, constants } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { path as ffmpegPath } from '@ffmpeg-installer/ffmpeg';

const system = process.platform === 'darwin' ? 'osx' : process.platform;
// The package's own launcher exits with 0 whatever becomes of the packager.
const packagerPath = join(
  dirname(require.resolve('shaka-packager')),
  `bin/packager-${system === 'win32' ? 'win-x64.exe' : `${system}-${process.arch}`}`,
);

function run(tool: string, cwd: string, line: string) {
  try {
    accessSync(tool, constants.X_OK);
  } catch {
    // An install script sets this mode, and npm may have been told to skip it.
    chmodSync(tool, 0o755);
  }
  const words = line.match(/"[^"]*"|\S+/g)!.map((word) => word.replace(/^"|"$/g, ''));
  return promisify(execFile)(tool, words, { cwd });
}

/** Runs ffmpeg in a folder. Arguments are parted by spaces, but for those in double quotes. */
export const ffmpeg = (cwd: string, line: string) => run(ffmpegPath, cwd, `-v error -y ${line}`);

/** Runs Shaka Packager, as `ffmpeg` does ffmpeg. */
export const packager = (cwd: string, line: string) => run(packagerPath, cwd, line);
