import { spawnSync } from 'node:child_process';

let isFound = false;

/** The system's ffmpeg, as a command to run. */
export function findFfmpeg(): string {
  isFound ||= spawnSync('ffmpeg', ['-version']).status === 0;
  if (isFound) return 'ffmpeg';
  throw new Error(
    'There is no working ffmpeg on the PATH. Install version 5.1 or later: on Debian, "apt-get install ffmpeg".',
  );
}
